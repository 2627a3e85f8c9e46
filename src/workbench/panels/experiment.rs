use super::*;
#[derive(Default)]
pub struct Experiment;
impl Experiment { pub fn stop(&mut self) -> bool { false } }
impl Panel for Experiment { fn draw(&mut self, _: &mut Canvas, _: &mut Model) {} fn go(&mut self, _: Motion, _: &mut Model) {} }
