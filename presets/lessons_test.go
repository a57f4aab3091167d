package presets_test

import (
	"fmt"

	"overhaul/model"
	"overhaul/presets"
)

func ExampleLesson() {
	text, _ := presets.Lesson(presets.Lessons()[0])
	lesson, err := model.DecodeLesson(text)
	fmt.Println(lesson.Title, "|", lesson.Steps[0].Scenario, "|", err)
	// Output: Perfect, imperfect and minimal repair | coupler | <nil>
}
