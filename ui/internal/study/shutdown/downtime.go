package shutdown

import (
	"context"
	"fmt"
	"slices"

	"overhaul/engine/parallel"
	"overhaul/engine/shutdown"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// intervalByDowntimeCost optimises again at other costs of downtime, and draws the best interval.
func (s reporter) intervalByDowntimeCost(ctx context.Context) ([]report.Panel, error) {
	costs := s.downtimeCostsToDraw()
	plans := make([]shutdown.Plan, len(costs))
	intervals := make([]float64, len(costs))
	err := parallel.Each(ctx, len(costs), nil, func(i int) error {
		solved, err := s.line.WithDowntimeCost(costs[i]).Schedule(ctx)
		if err != nil {
			return err
		}
		plans[i] = solved.Optimum
		intervals[i] = solved.Optimum.Interval
		return nil
	})
	if err != nil {
		return nil, err
	}
	chart := &report.Chart{
		X:      report.Axis{Name: s.units.Titled("Downtime cost"), Zero: true},
		Y:      report.Axis{Name: "Best interval, " + s.units.Times(), Zero: true},
		Series: []report.Series{{X: costs, Y: intervals, Role: report.Main}},
		Read:   func(_, i int) report.Reading { return s.readDowntimeCost(costs[i], plans[i]) },
	}
	best := s.Solved.Optimum
	if !best.RunsToFailure() {
		chart.Marks = []report.Mark{{Name: "now", X: s.Study.DowntimeCost, Y: best.Interval, Kind: report.Chosen}}
	}
	panel := report.Panel{Title: "Best interval by downtime cost", Block: chart}
	firstWithStops := slices.IndexFunc(plans, func(p shutdown.Plan) bool { return !p.RunsToFailure() })
	switch {
	case firstWithStops < 0:
		highest := s.units.Rate(costs[len(costs)-1])
		panel.Block = report.Text{"Planned stops do not pay at any downtime cost up to " + highest + "."}
	case firstWithStops == 1:
		panel.Caption = "With no downtime cost, run to failure."
	case firstWithStops > 1:
		panel.Caption = "At " + s.units.Rate(costs[firstWithStops-1]) + " or less, run to failure."
	}
	return []report.Panel{panel}, nil
}

func (s reporter) readDowntimeCost(cost float64, plan shutdown.Plan) report.Reading {
	choice := "stop every " + s.units.Span(plan.Interval)
	if plan.RunsToFailure() {
		choice = "run to failure"
	}
	return report.Reading{
		Text: fmt.Sprintf("At %s: %s, for %s", s.units.Rate(cost), choice, s.units.Rate(plan.Total())),
		Set:  []model.Setting{{Key: "process.downtime_cost", Value: model.Number(cost)}},
		Verb: "set",
	}
}

// downtimeCostsToDraw returns the scenario's cost, and round steps from 0 to twice that. If it is 0, they go
// on until the longest job loses ten times what all the parts cost.
func (s reporter) downtimeCostsToDraw() []float64 {
	end := 2 * s.Study.DowntimeCost
	if end == 0 {
		var parts, longestJob float64
		for _, p := range s.Study.Parts {
			parts += p.Cost
			longestJob = max(longestJob, p.PreventiveTime, p.RepairTime)
		}
		end = 10 * parts / longestJob
		if !(end > 0 && end < 1e15) {
			end = 1
		}
	}
	points := 40.0
	if len(s.Study.Parts) > 50 {
		points = 10
	}
	costs := []float64{s.Study.DowntimeCost}
	step := report.RoundStep(end / points)
	for n := 0.0; n*step <= min(1e15, end*1.001); n++ {
		costs = append(costs, report.Tidy(n*step))
	}
	slices.Sort(costs)
	return slices.Compact(costs)
}
