package shutdown

import (
	"context"
	"fmt"
	"math"
	"slices"

	"overhaul/engine/parallel"
	"overhaul/engine/shutdown"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
	"overhaul/ui/internal/study/phrase"
)

// costByInterval draws the cost rate and its parts against the interval W.
func (s reporter) costByInterval(ctx context.Context) ([]report.Panel, error) {
	xs := s.intervalsToDraw()
	series, err := s.costSeries(ctx, xs)
	if err != nil {
		return nil, err
	}
	plan, best := s.Solved.Plan, s.Solved.Optimum
	runToFailure := s.Solved.RunToFailure.Total()
	chart := &report.Chart{
		X:      report.Axis{Name: "Interval W, " + s.units.Times(), Zero: true},
		Y:      report.Axis{Name: s.units.Titled("Cost")},
		Series: append(series, charts.Level("run to failure", []float64{0, xs[len(xs)-1]}, runToFailure)),
		Read:   func(part, at int) report.Reading { return s.readCost(series, part, at) },
	}
	top := max(1.6*plan.Total(), min(1.1*runToFailure, 2.5*plan.Total()))
	if top > 0 {
		step := report.RoundStep(top / 8)
		chart.Y.Max = step * math.Ceil(top/step)
	}
	if !best.RunsToFailure() {
		mark := report.Mark{Name: "best", X: best.Interval, Y: best.Total()}
		if s.line.Cliff(best) != nil {
			mark.Name = "cliff edge"
		}
		chart.Marks = append(chart.Marks, mark)
	}
	advised := s.advice.Plan
	if advised.Interval != plan.Interval && advised.Interval <= xs[len(xs)-1] {
		mark := report.Mark{Name: "advised", X: advised.Interval, Y: advised.Total(), Kind: report.Chosen}
		chart.Marks = append(chart.Marks, mark)
	}
	if s.Study.Policy.Interval != 0 {
		yours := report.Mark{Name: "yours", X: plan.Interval, Y: plan.Total(), Kind: report.Chosen}
		chart.Marks = append(chart.Marks, yours)
	}
	title := "Cost by interval"
	if s.grouped() {
		title += ", with these groups"
	}
	panel := report.Panel{Title: title, Block: chart}
	if s.Solved.RenewsEarly() {
		panel.Caption = "Before any renewal at a breakdown's stop."
	}
	return []report.Panel{panel}, nil
}

// costSeries returns the total at each interval, and then each part of it that is not 0 throughout.
func (s reporter) costSeries(ctx context.Context, xs []float64) ([]report.Series, error) {
	series := []report.Series{
		{Name: "total", Role: report.Main},
		{Name: "parts"}, {Name: "stop loss"}, {Name: "residual"}, {Name: "breakdowns"},
	}
	for i := range series {
		series[i].X = xs
		series[i].Y = make([]float64, len(xs))
	}
	cash := report.Series{Name: "cash", X: xs, Y: make([]float64, len(xs))}
	err := parallel.Each(ctx, len(xs), nil, func(at int) error {
		policy := s.drawnPolicy()
		policy.Interval = xs[at]
		p := s.line.Price(policy)
		cash.Y[at] = p.Total() - p.Residual
		for i, cost := range [...]float64{p.Total(), p.Parts, p.StopLoss, p.Residual, p.Breakdowns} {
			series[i].Y[at] = cost
		}
		return nil
	})
	parts := slices.DeleteFunc(series[1:], func(part report.Series) bool { return slices.Max(part.Y) == 0 })
	series = series[:1+len(parts)]
	if s.advice.OnCash {
		series = append(series, cash)
	}
	return series, err
}

// readCost describes one point of the costSeries, and offers to fix its interval.
func (s reporter) readCost(series []report.Series, part, at int) report.Reading {
	xs := series[0].X
	total := series[0].Y[at]
	text := phrase.RateAndExcess(s.units, total, s.Solved.Optimum.Total())
	if part > 0 && part < len(series) {
		text = fmt.Sprintf("%s %s, of %s", series[part].Name, report.Number(series[part].Y[at]), s.units.Rate(total))
	}
	set := []model.Setting{{Key: "policy.interval", Value: model.Number(xs[at])}}
	if s.Study.Policy.RunToFailure {
		set = append(set, model.Setting{Key: "policy.run_to_failure", Value: model.Flag(false)})
	}
	when := "Every "
	if at > 0 && xs[at] < xs[at-1]*(1+1e-8) {
		when = "Just over "
	}
	return report.Reading{
		Text: when + s.units.Span(xs[at]) + ": " + text,
		Set:  set,
	}
}

// drawnPolicy is the policy whose interval the cost curve varies.
func (s reporter) drawnPolicy() shutdown.Policy {
	if s.hasStops() {
		return s.Solved.Policy
	}
	return shutdown.Policy{Interval: 1}
}

// intervalsToDraw returns round steps, the plan's own interval, and both sides of each jump in the cost.
func (s reporter) intervalsToDraw() []float64 {
	var xs []float64
	end := s.line.Reach() / 2
	if s.hasStops() {
		end = max(1.1*s.Solved.Interval, min(s.line.Reach(), 2*s.Solved.Interval))
		xs = append(xs, s.Solved.Interval)
	}
	if !s.Solved.Optimum.RunsToFailure() {
		end = max(end, 1.1*s.Solved.Optimum.Interval)
	}
	if !s.advice.RunsToFailure() {
		end = max(end, 1.1*s.advice.Interval)
	}
	step := report.RoundStep(end / 160)
	for n := 1.0; n*step <= end*1.001; n++ {
		xs = append(xs, report.Tidy(n*step))
	}
	xs = append(xs, s.costJumps(end)...)
	slices.Sort(xs)
	return slices.Compact(xs)
}

// costJumps returns both sides of each interval at which a fixed life gains a breakdown, or nil if there are
// too many to draw.
func (s reporter) costJumps(end float64) (xs []float64) {
	const mostJumps = 100
	for i, p := range s.Study.Parts {
		multiple := float64(s.drawnPolicy().Multiple(i))
		if multiple == 0 || !hasFixedLife(p) {
			continue
		}
		for n := 1.0; n*p.FixedLife/multiple <= end; n++ {
			jump := n * p.FixedLife / multiple
			xs = append(xs, jump, jump*(1+1e-9))
			if len(xs) > 2*mostJumps {
				return nil
			}
		}
	}
	return xs
}
