impl crate::workbench::app::Workbench { pub fn open_gallery(&mut self) {} pub fn pick_experiment(&mut self) {} }
