package lessonview

import (
	"overhaul/ui/internal/lesson"
	"overhaul/ui/internal/workbench/screen"
)

// ScenesOf returns the scenes of a lesson's screen.
func ScenesOf(s screen.Screen) []lesson.Scene { return s.(*lessonScreen).scenes }
