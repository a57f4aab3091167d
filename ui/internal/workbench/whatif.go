package workbench

import (
	"context"
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/whatif"
)

func init() { tools = append(tools, (*desk).whatIfBindings) }

func (d *desk) whatIfBindings() []binding {
	capitals := d.prompt() != nil // they answer the prompt
	simulating := d.lens != nil && d.lens.seed > 0
	return []binding{
		{keys: "w", verb: "sweep", minor: true, help: "Sweep this field, optimising again at each value", do: func(string) {
			if err := d.sweep(""); err != nil {
				d.w.complain(err)
			}
		}},
		{keys: "W", help: "Sweep it over a range that you type", off: capitals, do: plain(d.askForSweep)},
		{keys: "m", verb: "uncertainty", minor: true, help: "Show the uncertainty, with every cost 25% in doubt", do: func(string) { d.doubt(nil) }},
		{keys: "M", help: "The same, with inputs and ranges that you type", off: capitals, do: plain(d.askForDoubts)},
		{keys: "i", verb: map[bool]string{false: "simulate", true: "play again"}[simulating], minor: !simulating, help: "Simulate the policy; press again for other luck",
			do: func(string) { d.simulate(simulating) }},
	}
}

func (d *desk) sweep(text string) error {
	span, err := whatif.ParseSpan(d.scenario, d.field().Key, strings.TrimSpace(text))
	if err == nil {
		d.look(&lens{name: "sweep", run: func(ctx context.Context, s *model.Scenario, watch study.Watch) (*report.Report, error) {
			return whatif.Sweep(ctx, s, span, watch)
		}})
	}
	return err
}

func (d *desk) askForSweep() {
	if span, err := whatif.ParseSpan(d.scenario, d.field().Key, ""); err != nil {
		d.w.complain(err)
	} else {
		d.w.request("Sweep "+d.field().Label, "The values, as FROM:TO:STEP", span.Range(), d.sweep)
	}
}

// doubt reads the ranges again at each edit, so that a share stays a share of the present value.
func (d *desk) doubt(specs []string) {
	d.look(&lens{name: "uncertainty", run: func(ctx context.Context, s *model.Scenario, watch study.Watch) (*report.Report, error) {
		doubts, err := whatif.Doubts(s, specs)
		if err != nil {
			return nil, err
		}
		return whatif.Uncertainty(ctx, s, doubts, whatif.Trial{Seed: 1, Count: whatif.DefaultDraws}, watch)
	}})
}

func (d *desk) askForDoubts() {
	const text = "What is in doubt, with spaces between: KEY=25% or KEY=LOW:HIGH. A share alone means every cost."
	d.w.request("Uncertainty", text, d.field().Key+"=25%", func(typed string) error {
		_, err := whatif.Doubts(d.scenario, strings.Fields(typed))
		if err == nil {
			d.doubt(strings.Fields(typed))
		}
		return err
	})
}

// simulate starts from seed 1, as the command does, and takes the next seed each time that it is asked again.
func (d *desk) simulate(again bool) {
	seed, view := uint64(1), ""
	if again {
		seed, view = d.lens.seed+1, d.board.view
	}
	d.look(&lens{name: "simulation " + strconv.FormatUint(seed, 10), seed: seed, run: func(ctx context.Context, s *model.Scenario, watch study.Watch) (*report.Report, error) {
		return whatif.Simulate(ctx, s, whatif.Trial{Seed: seed, Count: whatif.DefaultRuns}, watch)
	}})
	d.board.view = view
}
