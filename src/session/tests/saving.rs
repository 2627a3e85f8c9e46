use std::fs;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::*;
use crate::text::{Directories, read_text};

const TIMEOUT: Duration = Duration::from_secs(30);

fn home() -> (TempDir, AutosaveConfig) {
    let home = tempfile::tempdir().unwrap();
    let autosave = AutosaveConfig {
        directories: Some(Directories::under(home.path())),
        wake: Arc::new(|| ()),
    };
    (home, autosave)
}

fn typed(expression: &str, autosave: &AutosaveConfig) -> OpenSession {
    let mut session = OpenSession::new(Session::starting_at(&showing("example")), autosave);
    session
        .recorder
        .record(&showing(expression), Instant::now());
    session
}

fn resumed(autosave: &AutosaveConfig) -> (OpenSession, Option<&'static str>) {
    OpenSession::resume(autosave).unwrap().unwrap()
}

#[test]
fn resuming_restores_the_steps_the_place_and_the_file() {
    let (home, autosave) = home();
    let path = home.path().join("mine.toml");
    let mut session = typed("a", &autosave);
    session.save(&path).unwrap();
    session.recorder.record(&showing("ab"), Instant::now());
    session.recorder.seek(1);
    let text = session.recorder.session().to_text();
    drop(session);
    let (mut session, remark) = resumed(&autosave);
    assert_eq!(session.recorder.session().to_text(), text);
    assert_eq!((session.recorder.current(), remark), (1, None));
    assert!(session.recorder.is_unsaved() && session.path() == Some(&path));
    session.save(&path).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
    assert!(!session.recorder.is_unsaved());
    assert_eq!(
        recent_files(autosave.directories.as_ref().unwrap()),
        [path.canonicalize().unwrap()]
    );
}

#[test]
fn work_reaches_the_disk_without_a_flush() {
    let (_home, autosave) = home();
    let mut session = typed("a", &autosave);
    session.autosave();
    let started = Instant::now();
    while OpenSession::resume(&autosave).unwrap().is_none() && started.elapsed() < TIMEOUT {
        std::thread::sleep(Duration::from_millis(20));
    }
    let (copy, remark) = resumed(&autosave);
    assert!(copy.recorder.scene().expression == "a" && remark.unwrap().contains("copy"));
}

#[test]
fn neither_a_running_nor_an_untouched_workbench_hides_lost_work() {
    let (_home, autosave) = home();
    drop(typed("lost", &autosave));
    let mut untouched = OpenSession::new(Session::starting_at(&showing("example")), &autosave);
    let mut scene = showing("example");
    scene.pane = Pane::Graph;
    untouched.recorder.record(&scene, Instant::now());
    drop(untouched);
    let mut running = typed("running", &autosave);
    running.flush().unwrap();
    let (session, remark) = resumed(&autosave);
    assert!(
        session.recorder.scene().expression == "lost" && remark.unwrap().contains("newer work")
    );
    drop(running);
    assert_eq!(resumed(&autosave).0.recorder.scene().expression, "running");
}

#[test]
fn yesterdays_work_does_not_hide_a_workbench_whose_link_has_dropped() {
    let (_home, autosave) = home();
    drop(typed("yesterday", &autosave));
    let (old, _) = crate::session::autosaved_files(autosave.directories.as_ref().unwrap())
        .next()
        .unwrap();
    let yesterday = std::time::SystemTime::now() - Duration::from_secs(86_400);
    let file = fs::File::options().append(true).open(old).unwrap();
    file.set_modified(yesterday).unwrap();
    let mut running = typed("today", &autosave);
    running.flush().unwrap();
    let (session, remark) = resumed(&autosave);
    assert!(session.recorder.scene().expression == "today" && remark.unwrap().contains("a copy"));
}

#[test]
fn old_work_is_pruned_unless_it_is_held() {
    let (_home, autosave) = home();
    let mut running = typed("running", &autosave);
    running.flush().unwrap();
    for round in 0..55 {
        drop(typed(&round.to_string(), &autosave));
    }
    let folder = autosave.directories.as_ref().unwrap().autosaves();
    // The newest 50 and the running one, each with its lock file.
    assert_eq!(fs::read_dir(folder).unwrap().count(), 2 * 51);
    assert_eq!(resumed(&autosave).0.recorder.scene().expression, "54");
}

#[test]
fn a_failing_autosave_says_so_and_recovers() {
    let (home, autosave) = home();
    let (wake, woken) = mpsc::channel();
    let autosave = AutosaveConfig {
        wake: Arc::new(move || _ = wake.send(())),
        ..autosave
    };
    let obstacle = home.path().join("state");
    fs::write(&obstacle, "").unwrap();
    let mut session = typed("a", &autosave);
    session.autosave();
    woken.recv_timeout(TIMEOUT).unwrap();
    let error = session.take_autosave_error().unwrap();
    assert!(error.cause.starts_with("cannot write"));
    assert!(session.flush().is_err());
    fs::remove_file(obstacle).unwrap();
    drop(session);
    assert_eq!(resumed(&autosave).0.recorder.scene().expression, "a");
}

#[test]
fn nothing_is_overwritten_unasked() {
    let (home, autosave) = home();
    let path = home.path().join("theirs.toml");
    fs::write(&path, "theirs").unwrap();
    let mut session = typed("a", &autosave);
    assert_eq!(session.save(&path), Err(SaveError::Exists(path.clone())));
    session.overwrite(&path).unwrap();
    assert_eq!(session.save(&path), Ok(()));
    fs::write(&path, "changed").unwrap();
    assert_eq!(session.save(&path), Err(SaveError::Changed(path.clone())));
    assert_eq!(fs::read_to_string(&path).unwrap(), "changed");
    fs::remove_file(&path).unwrap();
    assert_eq!(session.save(&path), Ok(()));
}

#[test]
fn a_session_saved_on_windows_opens_alike_and_can_be_saved() {
    let (home, autosave) = home();
    let path = home.path().join("notepad.toml");
    let text = format!("\u{feff}{}", FORMAT_1.replace('\n', "\r\n"));
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(&path, bytes).unwrap();
    let mut session = OpenSession::open(
        &path,
        &read_text(&path, MAX_SESSION_BYTES).unwrap(),
        &autosave,
    )
    .unwrap();
    session.save(&path).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), FORMAT_1);
}
