package forecasting

import (
	"fmt"
	"math"
	"slices"

	"overhaul/ui/internal/report"
)

func (o *outlook) policyChart() report.Panel {
	p := o.policy
	best, byAge := o.perTime(p.CostRate), o.perTime(p.AgeCostRate)
	levels, rates := slices.Clone(p.Levels), report.ListOf(p.CostRates, o.perTime)
	if o.Falling {
		slices.Reverse(levels)
		slices.Reverse(rates)
	}
	low, high := min(best, byAge), max(best, byAge)
	c := &report.Chart{
		X: report.Axis{Name: "Act at " + o.quantity()},
		Y: report.Axis{Name: "Cost per " + o.timeUnit(), Min: 0.9 * low, Max: 1.3 * high},
		Series: []report.Series{
			{Name: "by readings", X: levels, Y: rates, Role: report.Main},
			sampled("by age", report.Guide, levels[0], levels[len(levels)-1], func(float64) float64 { return byAge }),
		},
		Marks: []report.Mark{{Name: "best", X: p.Level, Y: best}},
	}
	return report.Panel{Title: "Cost by the level at which to act", Block: c}
}

func (o *outlook) policyTable() report.Panel {
	p := o.policy
	byAge := "at failure, which no fixed age beats"
	if !math.IsInf(p.Age, 1) {
		byAge = "at the best fixed age, " + o.duration(p.Age)
	}
	columns := []report.Column{{Name: "Renew", Left: true}, {Name: "Cost", Unit: "per " + o.timeUnit()}}
	rows := []report.Row{
		{Cells: []string{"at a reading of " + o.policyLevel(), report.Digits(o.perTime(p.CostRate), 3)}},
		{Cells: []string{byAge, report.Digits(o.perTime(p.AgeCostRate), 3)}},
	}
	rows[0].Main, rows[1].Main = o.policyPays(), !o.policyPays()
	caption := fmt.Sprintf("With a reading every %s, %s of units fail at %s before a reading calls for work.",
		o.duration(p.Interval), chance(p.FailureChance), measured(o.failsAt(), o.Unit))
	return report.Panel{Title: "By readings or by age", Block: report.NewTable(columns, rows), Caption: caption}
}
