package lesson

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/model/preempt"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// Scene is a step that has been worked out.
type Scene struct {
	Ask, Reveal string
	Changes     []string       // what the step sets, in words
	Report      *report.Report // its Inputs are the step's scenario
	View        string
	Position    int          // of the panel in that view, from 0
	Panel       report.Panel // with the step before drawn into it, if they are compared
}

// Play works out every step, so that a fault shows before the class starts and not halfway through.
// Progress may be nil.
func (l *Lesson) Play(ctx context.Context, progress func(done float64)) ([]Scene, error) {
	var scenes []Scene
	var known figures
	for i, step := range l.Steps {
		scene, key, err := l.play(ctx, step, scenes, &known)
		stopped := preempt.Check(ctx)
		if stopped != nil {
			return nil, stopped
		}
		if err != nil {
			path := strings.TrimSuffix("step."+strconv.Itoa(i+1)+"."+key, ".")
			return nil, fmt.Errorf("%s: %w", l.Name, l.Place(path, err))
		}
		scenes = append(scenes, scene)
		if progress != nil {
			progress(float64(i+1) / float64(len(l.Steps)))
		}
	}
	first := scenes[0].Report
	first.Warnings = slices.Concat(l.Notes, first.Warnings)
	return scenes, nil
}

// play returns a step's scene, or a fault and the key of the step that it belongs to.
func (l *Lesson) play(
	ctx context.Context, step model.Step, earlier []Scene, known *figures,
) (scene Scene, key string, err error) {
	var start *model.Scenario
	var last Scene
	if len(earlier) > 0 {
		last = earlier[len(earlier)-1]
		start = last.Report.Inputs
	}
	if step.Scenario != "" {
		document, err := l.open(step.Scenario)
		start = document.Scenario
		if err != nil {
			return scene, "scenario", errors.New(err.Error())
		}
	}
	s, err := start.With(step.Set...)
	if err != nil {
		return scene, "set", err
	}
	solution, err := study.Solve(ctx, s, study.Watch{})
	if err != nil {
		return scene, "", fmt.Errorf("its scenario has no answer: %w", err)
	}
	scene.Report = study.Report(s, solution)
	scene.Changes = study.ChangesInWords(start, s, step.Scenario != "")
	key, err = scene.choose(ctx, step, last)
	if err != nil {
		return scene, key, err
	}
	err = known.add(scene.Report)
	if err != nil {
		return scene, "", err
	}
	scene.Ask, err = known.beforeReveal().fill(step.Ask)
	if err != nil {
		return scene, "ask", err
	}
	scene.Reveal, err = known.fill(step.Reveal)
	if err != nil {
		return scene, "reveal", err
	}
	for _, claim := range step.Claims {
		err = known.check(claim)
		if err != nil {
			return scene, "claims", err
		}
	}
	return scene, "", nil
}

// choose finds the step's panel.
func (s *Scene) choose(ctx context.Context, step model.Step, last Scene) (key string, err error) {
	view, names := viewOf(s.Report, cmp.Or(step.View, last.View))
	if view == nil && (step.View != "" || names == nil) {
		return "view", fmt.Errorf("found %q; this step's views are %s", step.View, strings.Join(names, ", "))
	}
	view = cmp.Or(view, s.Report.Views[0])
	s.View = view.Name
	s.Position = max(0, step.Panel-1)
	panels, err := view.Panels(ctx)
	if err != nil {
		return "view", err
	}
	if s.Position >= len(panels) {
		count := report.Count(len(panels), "panel")
		return "panel", fmt.Errorf("found %d; the view %s has %s", s.Position+1, s.View, count)
	}
	s.Panel = panels[s.Position]
	switch block := s.Panel.Block.(type) {
	case *report.Prompt: // its question is for the user to explore
		s.Panel.Block = &block.Bars
		s.Panel.Caption = block.Status
	case *report.Chart:
		if step.Alone || step.Compare {
			s.Panel.Block = mainSeriesOnly(block)
		}
	}
	if step.Compare {
		err = s.compare(ctx, last)
	}
	return "compare", err
}

func viewOf(r *report.Report, name string) (found *report.View, names []string) {
	for _, view := range r.Views {
		names = append(names, view.Name)
		if strings.EqualFold(view.Name, name) {
			found = view
		}
	}
	return found, names
}

// mainSeriesOnly returns a chart with only its main series, if it has any.
func mainSeriesOnly(chart *report.Chart) *report.Chart {
	only := *chart
	only.Read = nil // it counts on the positions of the series
	isOther := func(s report.Series) bool { return s.Role != report.Main }
	only.Series = slices.DeleteFunc(slices.Clone(chart.Series), isOther)
	if len(only.Series) == 0 {
		only.Series = slices.Clone(chart.Series)
	}
	return &only
}

// compare draws the main curves of the step before into the scene's panel.
func (s *Scene) compare(ctx context.Context, last Scene) error {
	if last.Report == nil {
		return errors.New("the first step has nothing to compare with")
	}
	var before *report.Chart
	view, _ := viewOf(last.Report, s.View)
	if view != nil {
		panels, _ := view.Panels(ctx)
		if s.Position < len(panels) {
			before, _ = panels[s.Position].Block.(*report.Chart)
		}
	}
	chart, ok := s.Panel.Block.(*report.Chart)
	if !ok || before == nil || !plot.SameAxes(chart, before) {
		return fmt.Errorf("only curves on the same axes can be compared, and the view %s of these two steps has none",
			s.View)
	}
	s.Panel.Block = plot.WithGuides(chart, before, "before")
	return nil
}
