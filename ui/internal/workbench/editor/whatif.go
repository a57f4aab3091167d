package editor

import (
	"context"
	"fmt"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/whatif"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

// WhatIfTools are the keys that sweep a field, show the uncertainty, and simulate the policy.
func WhatIfTools(m *Model) []screen.Binding {
	prompting := m.Prompting()
	simulating := m.mode != nil && m.mode.seed > 0
	simulateVerb := "simulate"
	if simulating {
		simulateVerb = "play again"
	}
	return []screen.Binding{
		{
			Keys: "w", Verb: "sweep", Minor: true,
			Help: "Sweep this field, optimising again at each value",
			Do:   screen.AnyKey(m.sweepUsualRange),
		},
		{
			Keys: "W", Disabled: prompting,
			Help: "Sweep it over a range that you type",
			Do:   screen.AnyKey(m.askForSweep),
		},
		{
			Keys: "m", Verb: "uncertainty", Minor: true,
			Help: "Show the uncertainty: of the guesses, or of costs and lives",
			Do:   func(string) { m.showUncertainty(nil) },
		},
		{
			Keys: "M", Disabled: prompting,
			Help: "The same, with inputs and ranges that you type",
			Do:   screen.AnyKey(m.askForUncertainty),
		},
		{
			Keys: "i", Verb: simulateVerb, Minor: !simulating,
			Help: "Simulate the policy; press again for another random run",
			Do:   func(string) { m.simulate(simulating) },
		},
	}
}

// sweep varies the field under the cursor over FROM:TO:STEP, or with "" around its value.
func (m *Model) sweep(text string) error {
	span, err := whatif.ParseSpan(m.scenario, m.Form.Field().Key, strings.TrimSpace(text))
	if err != nil {
		return err
	}
	run := func(ctx context.Context, s *model.Scenario, watch study.Watch) (*report.Report, error) {
		return whatif.Sweep(ctx, s, span, watch)
	}
	m.setMode(&toolMode{name: "sweep", run: run})
	return nil
}

func (m *Model) sweepUsualRange() {
	err := m.sweep("")
	if err != nil {
		m.common.ShowError(err)
	}
}

func (m *Model) askForSweep() {
	field := m.Form.Field()
	span, err := whatif.ParseSpan(m.scenario, field.Key, "")
	if err != nil {
		m.common.ShowError(err)
		return
	}
	dialog.Prompt(m.common, "Sweep "+field.Label, "The values, as FROM:TO:STEP", span.Range(), m.sweep)
}

// showUncertainty reads the ranges again at each edit, so that a share stays a share of the present value.
// With none, it takes the usual ones.
func (m *Model) showUncertainty(typed []string) {
	run := func(ctx context.Context, s *model.Scenario, watch study.Watch) (_ *report.Report, err error) {
		ranges := typed
		if len(ranges) == 0 {
			s, ranges, err = whatif.UsualRanges(s)
			if err != nil {
				return nil, err
			}
		}
		inputs, err := whatif.ParseInputs(s, ranges)
		if err != nil {
			return nil, err
		}
		return whatif.Uncertainty(ctx, s, inputs, whatif.Trial{Seed: 1, Count: whatif.DefaultDraws}, watch)
	}
	m.setMode(&toolMode{name: "uncertainty", run: run})
}

func (m *Model) askForUncertainty() {
	const text = "What is uncertain, with spaces between: KEY=25% or KEY=LOW:HIGH. A share alone means every cost."
	dialog.Prompt(m.common, "Uncertainty", text, m.Form.Field().Key+"=25%", func(typed string) error {
		ranges := strings.Fields(typed)
		_, err := whatif.ParseInputs(m.scenario, ranges)
		if err != nil {
			return err
		}
		m.showUncertainty(ranges)
		return nil
	})
}

// simulate starts from seed 1, as the command does, and takes the next seed each time that it is asked again.
func (m *Model) simulate(again bool) {
	seed := uint64(1)
	view := ""
	if again {
		seed = m.mode.seed + 1
		view = m.Results.View
	}
	run := func(ctx context.Context, s *model.Scenario, watch study.Watch) (*report.Report, error) {
		return whatif.Simulate(ctx, s, whatif.Trial{Seed: seed, Count: whatif.DefaultRuns}, watch)
	}
	m.setMode(&toolMode{name: fmt.Sprintf("simulation %d", seed), seed: seed, run: run})
	m.Results.View = view
}
