package cli

import (
	"os"
	"strings"
	"testing"

	"overhaul/presets"
	"overhaul/ui/internal/doctest"
)

func TestALessonPrintsWholeAndItsSourceIsAFileThatDoesToo(t *testing.T) {
	t.Chdir(t.TempDir())
	text := succeed(t, "lesson", "repair")
	steps := strings.Count(text, ": predict")
	if steps < 3 || strings.Count(text, "└") != steps || strings.Contains(text, "{") {
		t.Errorf("it lacks a step, a chart or a figure:\n%s", text)
	}
	succeed(t, "lesson", "repair", "--source", "--output", "mine.toml")
	succeed(t, "lesson", "mine.toml", "--output", "mine.html")
	page, _ := os.ReadFile("mine.html")
	if succeed(t, "lesson", "mine.toml") != text || !strings.Contains(string(page), "<h2>Step 3: predict</h2>") {
		t.Error("the file is another lesson")
	}
	for args, status := range map[string]int{
		"lesson repiar":                      1,
		"lesson --source":                    2,
		"lesson a b":                         2,
		"lesson repair --source --format md": 2,
	} {
		o := run(t, "", strings.Fields(args)...)
		if o.status != status || o.stdout != "" {
			t.Errorf("%s: %+v", args, o)
		}
	}
}

func TestTheListOfLessonsIsCurrent(t *testing.T) {
	table := "| Name | Lesson |\n|---|---|\n"
	for line := range strings.Lines(succeed(t, "lesson")) {
		name, title, _ := strings.Cut(line, " ")
		table += "| `" + name + "` | " + strings.TrimSpace(title) + " |\n"
	}
	doctest.Section(t, "docs/lessons.md", "lessons", table)
	if strings.Count(table, "\n") != len(presets.Lessons())+2 {
		t.Errorf("a lesson is not listed:\n%s", table)
	}
}
