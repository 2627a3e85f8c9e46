use std::fs;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::*;
use crate::text::{Directories, read_text};

const TIMEOUT: Duration = Duration::from_secs(30);

fn home() -> (TempDir, Keeper) {
    let home = tempfile::tempdir().unwrap();
    let keeper = Keeper {
        directories: Some(Directories::under(home.path())),
        wake: Arc::new(|| ()),
    };
    (home, keeper)
}

fn typed(expression: &str, keeper: &Keeper) -> Work {
    let mut work = Work::new(Session::starting_at(&showing("example")), keeper);
    work.recorder.record(&showing(expression), Instant::now());
    work
}

fn resumed(keeper: &Keeper) -> (Work, Option<&'static str>) {
    Work::resume(keeper).unwrap().unwrap()
}

#[test]
fn resuming_restores_the_steps_the_place_and_the_file() {
    let (home, keeper) = home();
    let path = home.path().join("mine.toml");
    let mut work = typed("a", &keeper);
    work.save(&path).unwrap();
    work.recorder.record(&showing("ab"), Instant::now());
    work.recorder.seek(1);
    let text = work.recorder.session().to_text();
    drop(work);
    let (mut work, remark) = resumed(&keeper);
    assert_eq!(work.recorder.session().to_text(), text);
    assert_eq!((work.recorder.current(), remark), (1, None));
    assert!(work.recorder.is_unsaved() && work.path() == Some(&path));
    work.save(&path).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
    assert!(!work.recorder.is_unsaved());
    assert_eq!(
        recent_files(keeper.directories.as_ref().unwrap()),
        [path.canonicalize().unwrap()]
    );
}

#[test]
fn work_reaches_the_disk_without_a_flush() {
    let (_home, keeper) = home();
    let mut work = typed("a", &keeper);
    work.keep();
    let started = Instant::now();
    while Work::resume(&keeper).unwrap().is_none() && started.elapsed() < TIMEOUT {
        std::thread::sleep(Duration::from_millis(20));
    }
    let (copy, remark) = resumed(&keeper);
    assert!(copy.recorder.scene().expression == "a" && remark.unwrap().contains("copy"));
}

#[test]
fn neither_a_running_nor_an_untouched_workbench_hides_lost_work() {
    let (_home, keeper) = home();
    drop(typed("lost", &keeper));
    let mut untouched = Work::new(Session::starting_at(&showing("example")), &keeper);
    let mut scene = showing("example");
    scene.pane = Pane::Graph;
    untouched.recorder.record(&scene, Instant::now());
    drop(untouched);
    let mut running = typed("running", &keeper);
    running.flush().unwrap();
    let (work, remark) = resumed(&keeper);
    assert!(work.recorder.scene().expression == "lost" && remark.unwrap().contains("newer work"));
    drop(running);
    assert_eq!(resumed(&keeper).0.recorder.scene().expression, "running");
}

#[test]
fn yesterdays_work_does_not_hide_a_workbench_whose_link_has_dropped() {
    let (_home, keeper) = home();
    drop(typed("yesterday", &keeper));
    let (old, _) = crate::session::autosaved_files(keeper.directories.as_ref().unwrap())
        .next()
        .unwrap();
    let yesterday = std::time::SystemTime::now() - Duration::from_secs(86_400);
    let file = fs::File::options().append(true).open(old).unwrap();
    file.set_modified(yesterday).unwrap();
    let mut running = typed("today", &keeper);
    running.flush().unwrap();
    let (work, remark) = resumed(&keeper);
    assert!(work.recorder.scene().expression == "today" && remark.unwrap().contains("a copy"));
}

#[test]
fn old_work_is_pruned_unless_it_is_held() {
    let (_home, keeper) = home();
    let mut running = typed("running", &keeper);
    running.flush().unwrap();
    for round in 0..55 {
        drop(typed(&round.to_string(), &keeper));
    }
    let folder = keeper.directories.as_ref().unwrap().autosaves();
    // The newest 50 and the running one, each with its lock file.
    assert_eq!(fs::read_dir(folder).unwrap().count(), 2 * 51);
    assert_eq!(resumed(&keeper).0.recorder.scene().expression, "54");
}

#[test]
fn a_failing_autosave_says_so_and_recovers() {
    let (home, keeper) = home();
    let (wake, woken) = mpsc::channel();
    let keeper = Keeper {
        wake: Arc::new(move || _ = wake.send(())),
        ..keeper
    };
    let obstacle = home.path().join("state");
    fs::write(&obstacle, "").unwrap();
    let mut work = typed("a", &keeper);
    work.keep();
    woken.recv_timeout(TIMEOUT).unwrap();
    let error = work.take_autosave_error().unwrap();
    assert!(error.cause.starts_with("cannot write"));
    assert!(work.flush().is_err());
    fs::remove_file(obstacle).unwrap();
    drop(work);
    assert_eq!(resumed(&keeper).0.recorder.scene().expression, "a");
}

#[test]
fn nothing_is_overwritten_unasked() {
    let (home, keeper) = home();
    let path = home.path().join("theirs.toml");
    fs::write(&path, "theirs").unwrap();
    let mut work = typed("a", &keeper);
    assert_eq!(work.save(&path), Err(SaveError::Exists(path.clone())));
    work.overwrite(&path).unwrap();
    assert_eq!(work.save(&path), Ok(()));
    fs::write(&path, "changed").unwrap();
    assert_eq!(work.save(&path), Err(SaveError::Changed(path.clone())));
    assert_eq!(fs::read_to_string(&path).unwrap(), "changed");
    fs::remove_file(&path).unwrap();
    assert_eq!(work.save(&path), Ok(()));
}

#[test]
fn a_session_saved_on_windows_opens_alike_and_can_be_saved() {
    let (home, keeper) = home();
    let path = home.path().join("notepad.toml");
    let text = format!("\u{feff}{}", FORMAT_1.replace('\n', "\r\n"));
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(&path, bytes).unwrap();
    let mut work = Work::open(&path, &read_text(&path, MOST_BYTES).unwrap(), &keeper).unwrap();
    work.save(&path).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), FORMAT_1);
}
