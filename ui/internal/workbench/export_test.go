package workbench

type FrameDue = frameDue
