package study

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"overhaul/engine/interval"
	"overhaul/engine/life"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func (s *intervalSolution) cost() report.Panel {
	solved, counted := s.solved, s.study.Policy.Counted()
	var intervals []float64
	for _, plan := range [...]interval.Plan{solved.Plan, solved.Optimum, solved.Dip} {
		if plan.Endless() {
			intervals = append(intervals, 2*life.Quantile(solved.Unit.Life(), 0.63))
		} else if plan.Interval > 0 {
			intervals = append(intervals, plan.Interval)
		}
	}
	axis, xs := intervalAxis(s.units, slices.Min(intervals), slices.Max(intervals))
	chart, counts := &report.Chart{X: axis}, []int{1}
	if n := solved.Cycles; counted {
		counts = []int{1, (n + 1) / 2, n, min(2*n, max(n, s.study.Policy.MaxCycles)), solved.Optimum.Cycles}
		slices.Sort(counts)
		counts = slices.Compact(counts)
	}
	shown := solved.CostRate // the highest cost that the axis must take in
	for _, n := range counts {
		series := report.Series{X: xs, Y: sample(xs, func(t float64) float64 { return solved.Unit.Plan(t, n).CostRate }), Role: mainIf(n == solved.Cycles)}
		if counted {
			series.Name = "N=" + strconv.Itoa(n)
		}
		if least := slices.Min(series.Y); n == solved.Cycles && least < math.Inf(1) {
			shown = max(shown, least)
		}
		chart.Series = append(chart.Series, series)
	}
	if solved.Dip.Interval > 0 {
		shown = max(shown, 1.5*solved.Dip.CostRate)
	}
	panel := report.Panel{Title: "Cost by interval", Block: chart}
	switch alone := solved.Alone.CostRate; {
	case alone <= 5*shown:
		chart.Series, shown = append(chart.Series, level("run to failure", xs, alone)), max(shown, alone)
	case alone < math.Inf(1):
		panel.Caption = "Running to failure is off the chart, at " + s.units.Rate(alone) + "."
	default:
		panel.Caption = "With no planned job, the cost of repairs grows without end."
	}
	chart.Y = valley(s.units.Titled("Cost"), chart.Series, shown)
	chart.Marks = s.marks(func(p interval.Plan) float64 { return p.CostRate })
	chart.Read = func(series, i int) report.Reading {
		rate, name := chart.Series[series].Y[i], "T="+report.Short(xs[i])
		set := []model.Setting{{Key: "policy.interval", Value: model.Number(xs[i])}}
		if counted {
			name, set = name+" "+chart.Series[series].Name, append(set, model.Setting{Key: "policy.cycles", Value: model.Number(counts[series])})
		}
		if math.IsInf(rate, 1) {
			set = nil
		}
		return report.Reading{Text: fmt.Sprintf("%s: %s, %s", name, s.units.Rate(rate), excess(rate, solved.Optimum.CostRate, s.units.Amount)), Set: set}
	}
	return panel
}

// marks shows the optimum, and the user's policy if that is another. An endless plan has no place.
func (s *intervalSolution) marks(height func(interval.Plan) float64) (marks []report.Mark) {
	if p := s.solved.Optimum; !p.Endless() {
		marks = append(marks, report.Mark{Name: "best", X: p.Interval, Y: height(p), Kind: report.Best})
	}
	if p := s.solved.Plan; s.fixed() && !p.Endless() {
		marks = append(marks, report.Mark{Name: "yours", X: p.Interval, Y: height(p), Kind: report.Chosen})
	}
	return marks
}

// byAge draws a function of a new unit's age, with the planned job marked on it.
func (s *intervalSolution) byAge(f func(float64) float64) *report.Chart {
	end := s.solved.Unit.Life().TimeToAccrue(0, tailFailures)
	marks := s.marks(func(p interval.Plan) float64 { return f(p.Interval) })
	for _, mark := range marks {
		end = max(end, 1.1*mark.X)
	}
	ages := spaced(0, end, 200)
	return &report.Chart{
		X: report.Axis{Name: "Age, " + s.units.Times()}, Marks: marks,
		Series: []report.Series{{X: ages, Y: sample(ages, f), Role: report.Main}},
	}
}

func (s *intervalSolution) reliability() report.Panel {
	chart := s.byAge(func(t float64) float64 { return math.Exp(-s.solved.Unit.Life().CumHazard(t)) })
	chart.Y = report.Axis{Name: "No failure yet", Max: 1, Percent: true}
	return report.Panel{Title: "Reliability R(t) of a new unit", Block: chart}
}

func (s *intervalSolution) hazard() report.Panel {
	plan, unit, rule := s.solved.Plan, s.solved.Unit, s.study.Policy.Rule
	if plan.Endless() || rule == model.Age {
		chart := s.byAge(unit.Life().Hazard)
		chart.Y = hazardAxis(s.units, chart.Series[0].Y)
		return report.Panel{Title: "Hazard h(t) by age", Block: chart}
	}
	cycles, title, caption := 3, "Hazard h(t) under the plan", ""
	switch {
	case s.study.Policy.Counted():
		cycles, title = plan.Cycles, "Hazard h(t) over one life"
	case rule == model.Block:
		caption = "The average over units that may have been renewed on failure."
	case rule == model.Chance:
		cycles, caption = 6, "The average over PMs that work and PMs that miss."
	case rule == model.Spend:
		cycles, caption = 10, "The cost is that of the long run, once the teeth have stopped rising."
	}
	curve := report.Series{Role: report.Main}
	for j := range cycles {
		for _, t := range spaced(0, plan.Interval, max(4, 300/cycles)) {
			curve.X, curve.Y = append(curve.X, float64(j)*plan.Interval+t), append(curve.Y, unit.Hazard(plan.Interval, j, t))
		}
	}
	chart := &report.Chart{X: report.Axis{Name: "Time since new, " + s.units.Times()}, Y: hazardAxis(s.units, curve.Y), Series: []report.Series{curve}}
	if times := spaced(0, float64(cycles)*plan.Interval, 200); cycles > 1 {
		chart.Series = append(chart.Series, report.Series{Name: "no PM", X: times, Y: sample(times, unit.Life().Hazard), Role: report.Guide})
	}
	return report.Panel{Title: title, Block: chart, Caption: caption}
}
