package study

import (
	"context"
	"fmt"
	"math"
	"slices"

	"overhaul/engine/parallel"
	"overhaul/engine/shutdown"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// intervals are those at which the cost is drawn: round steps, and both sides of each jump if there are few.
func (s *shutdownSolution) intervals() []float64 {
	end := s.line.Reach() / 2
	if s.stops() {
		end = max(1.1*s.solved.Interval, min(s.line.Reach(), 2*s.solved.Interval))
	}
	if best := s.solved.Optimum.Interval; !math.IsInf(best, 1) {
		end = max(end, 1.1*best)
	}
	var xs, jumps []float64
	for step, n := report.RoundStep(end/160), 1.0; n*step <= end*1.001; n++ {
		xs = append(xs, report.Tidy(n*step))
	}
	const mostJumps = 100
	for i, p := range s.study.Parts {
		if k := float64(s.shown().Multiple(i)); k > 0 && p.Life.Distribution == "" {
			for n := 1.0; n*p.FixedLife/k <= end && len(jumps) <= 2*mostJumps; n++ {
				jumps = append(jumps, n*p.FixedLife/k, n*p.FixedLife/k*(1+1e-9))
			}
		}
	}
	if len(jumps) <= 2*mostJumps {
		xs = append(xs, jumps...)
	}
	if s.stops() {
		xs = append(xs, s.solved.Interval)
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}

// shown is the policy whose interval the cost curve varies.
func (s *shutdownSolution) shown() shutdown.Policy {
	if s.stops() {
		return s.solved.Policy
	}
	return shutdown.Policy{Interval: 1}
}

func (s *shutdownSolution) byInterval(ctx context.Context) ([]report.Panel, error) {
	xs, plan, best, alone := s.intervals(), s.solved.Plan, s.solved.Optimum, s.solved.RunToFailure.Total()
	series := []report.Series{{Name: "total", Role: report.Main}, {Name: "parts"}, {Name: "stop loss"}, {Name: "residual"}, {Name: "breakdowns"}}
	for i := range series {
		series[i].X, series[i].Y = xs, make([]float64, len(xs))
	}
	err := parallel.Each(ctx, len(xs), nil, func(at int) error {
		policy := s.shown()
		policy.Interval = xs[at]
		p := s.line.Price(policy)
		for i, cost := range [...]float64{p.Total(), p.Parts, p.StopLoss, p.Residual, p.Breakdowns} {
			series[i].Y[at] = cost
		}
		return nil
	})
	series = append(series[:1], slices.DeleteFunc(series[1:], func(part report.Series) bool { return slices.Max(part.Y) == 0 })...)
	top := max(1.6*plan.Total(), min(1.1*alone, 2.5*plan.Total()))
	chart := &report.Chart{
		X: report.Axis{Name: "Interval W, " + s.units.Times(), Zero: true}, Y: report.Axis{Name: s.units.Titled("Cost")},
		Series: append(series, report.Series{Name: "run to failure", X: []float64{0, xs[len(xs)-1]}, Y: []float64{alone, alone}, Role: report.Guide}),
		Read: func(part, at int) report.Reading {
			w, total := xs[at], series[0].Y[at]
			text := fmt.Sprintf("%s, %s", s.units.Rate(total), excess(total, best.Total(), s.units.Amount))
			if part > 0 && part < len(series) {
				text = fmt.Sprintf("%s %s, of %s", series[part].Name, report.Number(series[part].Y[at]), s.units.Rate(total))
			}
			when := "Every "
			if at > 0 && w < xs[at-1]*(1+1e-8) {
				when = "Just over "
			}
			return report.Reading{Text: when + s.units.Span(w) + ": " + text, Set: []model.Setting{{Key: "policy.interval", Value: model.Number(w)}}}
		},
	}
	if top > 0 {
		step := report.RoundStep(top / 8)
		chart.Y.Max = step * math.Ceil(top/step)
	}
	if !math.IsInf(best.Interval, 1) {
		chart.Marks = append(chart.Marks, report.Mark{Name: "best", X: best.Interval, Y: best.Total()})
	}
	if s.study.Policy.Interval != 0 {
		chart.Marks = append(chart.Marks, report.Mark{Name: "yours", X: plan.Interval, Y: plan.Total(), Kind: report.Chosen})
	}
	title := "Cost by interval"
	if s.grouped() {
		title += ", with these groups"
	}
	return []report.Panel{{Title: title, Block: chart}}, err
}

func (s *shutdownSolution) byDowntimeCost(ctx context.Context) ([]report.Panel, error) {
	now, end := s.study.DowntimeCost, 2*s.study.DowntimeCost
	if end == 0 { // go on until standing costs several times what the parts do
		parts, standing := 0.0, 0.0
		for _, p := range s.study.Parts {
			parts, standing = parts+p.Cost, max(standing, p.PreventiveTime, p.RepairTime)
		}
		end = 10 * parts / standing
		if !(end > 0 && end < 1e15) {
			end = 1
		}
	}
	points := 40.0
	if len(s.study.Parts) > 50 {
		points = 10
	}
	costs := []float64{now}
	for step, n := report.RoundStep(end/points), 0.0; n*step <= min(1e15, end*1.001); n++ {
		costs = append(costs, report.Tidy(n*step))
	}
	slices.Sort(costs)
	costs = slices.Compact(costs)
	plans, intervals := make([]shutdown.Plan, len(costs)), make([]float64, len(costs))
	err := parallel.Each(ctx, len(costs), nil, func(i int) error {
		r, err := s.line.WithDowntimeCost(costs[i]).Solve(ctx)
		if err == nil {
			plans[i], intervals[i] = r.Optimum, r.Optimum.Interval
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	chart := &report.Chart{X: report.Axis{Name: s.units.Titled("Downtime cost"), Zero: true}, Y: report.Axis{Name: "Best interval, " + s.units.Times(), Zero: true},
		Series: []report.Series{{X: costs, Y: intervals, Role: report.Main}},
		Read: func(_, i int) report.Reading {
			choice := "stop every " + s.units.Span(intervals[i])
			if math.IsInf(intervals[i], 1) {
				choice = "run to failure"
			}
			return report.Reading{Text: fmt.Sprintf("At %s: %s, for %s", s.units.Rate(costs[i]), choice, s.units.Rate(plans[i].Total())),
				Set: []model.Setting{{Key: "process.downtime_cost", Value: model.Number(costs[i])}}, Verb: "set"}
		}}
	panel := report.Panel{Title: "Best interval by downtime cost", Block: chart}
	if best := s.solved.Optimum.Interval; !math.IsInf(best, 1) {
		chart.Marks = []report.Mark{{Name: "now", X: now, Y: best, Kind: report.Chosen}}
	}
	switch first := slices.IndexFunc(intervals, func(w float64) bool { return !math.IsInf(w, 1) }); {
	case first < 0:
		panel.Block = report.Text{"Planned stops do not pay at any downtime cost up to " + s.units.Rate(costs[len(costs)-1]) + "."}
	case first == 1:
		panel.Caption = "With no downtime cost, run to failure."
	case first > 1:
		panel.Caption = "At " + s.units.Rate(costs[first-1]) + " or less, run to failure."
	}
	return []report.Panel{panel}, nil
}
