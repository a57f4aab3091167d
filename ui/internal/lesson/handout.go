package lesson

import (
	"context"
	"fmt"
	"strings"

	"overhaul/ui/internal/report"
)

// Handout is a whole lesson as one report, with each question, its chart or table, and its answer.
func Handout(title string, scenes []Scene) *report.Report {
	type step struct {
		Step    int    `json:"step"`
		Changes string `json:"changes"`
		Ask     string `json:"ask"`
		Reveal  string `json:"reveal"`
	}
	var steps []step
	r := &report.Report{
		Title:  title,
		Rows:   "steps",
		Answer: "A lesson in " + report.Count(len(scenes), "step") + ". Make each prediction before you read on.",
	}
	for i, scene := range scenes {
		changes := strings.Join(scene.Changes, " · ")
		steps = append(steps, step{i + 1, changes, scene.Ask, scene.Reveal})
		question, answer := report.Text{scene.Ask}, report.Text{scene.Reveal}
		if changes != "" {
			question = append(question, changes)
		}
		for _, warning := range scene.Report.Warnings {
			answer = append(answer, "Warning: "+warning)
		}
		panels := []report.Panel{
			{Title: fmt.Sprintf("Step %d: predict", i+1), Block: question},
			scene.Panel,
			{Block: answer},
		}
		build := func(context.Context) ([]report.Panel, error) { return panels, nil }
		r.Views = append(r.Views, &report.View{Name: fmt.Sprint("Step ", i+1), Build: build})
	}
	r.Result = report.Encoded(struct {
		Steps []step `json:"steps"`
	}{steps})
	return r
}
