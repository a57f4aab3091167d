package interval

import (
	"math"
	"slices"
	"strconv"

	"overhaul/engine/interval"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
	"overhaul/ui/internal/study/phrase"
)

// cost draws the cost rate against the interval, for a few values of N if the rule has one.
func (s reporter) cost() report.Panel {
	solved := s.Solved
	axis, xs := s.intervalAxis()
	counts := s.cycleCounts()
	chart := &report.Chart{X: axis, Marks: s.marks(func(p interval.Plan) float64 { return p.CostRate })}
	highest := max(solved.CostRate, s.advice.CostRate) // that the axis must take in
	for _, n := range counts {
		rates := charts.Sample(xs, func(t float64) float64 { return solved.Unit.Plan(t, n).CostRate })
		series := report.Series{X: xs, Y: rates, Role: charts.MainIf(n == solved.Cycles)}
		if s.Study.Policy.Counted() {
			series.Name = "N=" + strconv.Itoa(n)
		}
		least := slices.Min(rates)
		if n == solved.Cycles && least < math.Inf(1) {
			highest = max(highest, least)
		}
		chart.Series = append(chart.Series, series)
	}
	if solved.Dip.Interval > 0 {
		highest = max(highest, 1.5*solved.Dip.CostRate)
	}
	if s.advice.Present.CostRate <= 5*highest {
		highest = max(highest, s.advice.Present.CostRate)
	}
	panel := report.Panel{Title: "Cost by interval", Block: chart}
	runToFailure := s.advice.RunToFailure
	if s.advice.Horizon > 0 {
		panel.Caption = "The level is the mean cost of " + s.noPlannedJob() + "."
	}
	switch {
	case runToFailure <= 5*highest:
		chart.Series = append(chart.Series, charts.Level("run to failure", xs, runToFailure))
		highest = max(highest, runToFailure)
	case runToFailure < math.Inf(1):
		panel.Caption = "Running to failure is off the chart, at " + s.units.Rate(runToFailure) + "."
	default:
		panel.Caption = "With no planned job, the cost of repairs grows without end."
	}
	chart.Y = charts.CostAxis(s.units, chart.Series, highest)
	chart.Read = func(series, i int) report.Reading { return s.read(xs[i], counts[series], chart.Series[series].Y[i]) }
	return panel
}

// intervalAxis takes in the plan, the optimum, any dip and the present plan. For a plan with no interval it
// takes in twice the characteristic life.
func (s reporter) intervalAxis() (report.Axis, []float64) {
	var intervals []float64
	for _, plan := range [...]interval.Plan{s.Solved.Plan, s.Solved.Optimum, s.Solved.Dip, s.advice.Present} {
		if plan.RunsToFailure() {
			intervals = append(intervals, 2*distribution.FailureQuantile(s.Solved.Unit.Life(), 0.63))
		} else if plan.Interval > 0 {
			intervals = append(intervals, plan.Interval)
		}
	}
	return charts.IntervalAxis(s.units, slices.Min(intervals), slices.Max(intervals))
}

// cycleCounts returns the values of N that get a curve.
func (s reporter) cycleCounts() []int {
	if !s.Study.Policy.Counted() {
		return []int{1}
	}
	n := s.Solved.Cycles
	counts := []int{1, (n + 1) / 2, n, min(2*n, max(n, s.Study.Policy.MaxCycles)), s.Solved.Optimum.Cycles}
	slices.Sort(counts)
	return slices.Compact(counts)
}

// read describes the policy of n cycles of length t, and offers to fix it.
func (s reporter) read(t float64, n int, rate float64) report.Reading {
	name := "T=" + report.Short(t)
	settings := []model.Setting{{Key: "policy.interval", Value: model.Number(t)}}
	if s.Study.Policy.Counted() {
		name += " N=" + strconv.Itoa(n)
		settings = append(settings, model.Setting{Key: "policy.cycles", Value: model.Number(n)})
	}
	if math.IsInf(rate, 1) {
		settings = nil
	}
	cost := phrase.RateAndExcess(s.units, rate, s.Solved.Optimum.CostRate)
	switch {
	case t > s.Solved.Unit.LongestAllowed():
		cost = s.units.Rate(rate) + ", beyond the cap on risk"
	case s.advice.Horizon > 0: // the optimum is only a limit
		cost = s.units.Rate(rate)
	}
	return report.Reading{Text: name + ": " + cost, Set: settings}
}

// marks shows the optimum or the advised dip, the user's policy and the present plan. A plan with no interval has
// no place, nor has one whose height is not finite.
func (s reporter) marks(height func(interval.Plan) float64) (marks []report.Mark) {
	add := func(name string, plan interval.Plan, kind report.MarkKind) {
		if plan.Interval > 0 && !plan.RunsToFailure() && height(plan) < math.Inf(1) {
			marks = append(marks, report.Mark{Name: name, X: plan.Interval, Y: height(plan), Kind: kind})
		}
	}
	add("best", s.Solved.Optimum, report.Best)
	if s.advice.Reason == interval.LocalDip {
		add("dip", s.Solved.Dip, report.Best)
	}
	if s.fixedByUser() {
		add("yours", s.Solved.Plan, report.Chosen)
	}
	add("present", s.advice.Present, report.Chosen)
	return marks
}
