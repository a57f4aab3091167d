package availability

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"overhaul/engine/format"
	"overhaul/engine/parallel"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
)

// costByTarget optimises again at other targets of availability, and draws the least cost.
func (s reporter) costByTarget(ctx context.Context) ([]report.Panel, error) {
	const title = "Cost by target"
	cheapest, err := s.system.Cheapest(ctx, 0)
	if err != nil {
		return nil, err
	}
	targets := s.targetsToDraw(cheapest.Availability)
	if len(targets) < 3 {
		text := report.Text{"No choice of intervals is left that would change the availability."}
		return []report.Panel{{Title: title, Block: text}}, nil
	}
	costs, err := s.leastCosts(ctx, targets)
	if err != nil {
		return nil, err
	}
	plan := s.Solved.Plan
	chart := &report.Chart{
		X:      report.Axis{Name: "Target availability", Percent: true},
		Series: []report.Series{{X: targets, Y: costs, Role: report.Main}},
		Marks:  []report.Mark{{Name: "this plan", X: plan.Availability, Y: plan.CostRate()}},
		Read:   func(_, i int) report.Reading { return s.readTarget(targets, costs, i) },
	}
	highestMark := plan.CostRate()
	present := s.Solved.Present
	if present != nil && present.Availability >= targets[0] {
		mark := report.Mark{Name: "present", X: present.Availability, Y: present.CostRate(), Kind: report.Chosen}
		chart.Marks = append(chart.Marks, mark)
		highestMark = max(highestMark, present.CostRate())
	}
	top := highestMark
	for _, cost := range costs {
		if cost > top {
			top = min(cost, 1.3*highestMark)
		}
	}
	chart.Y = charts.CostAxis(s.units, chart.Series, top)
	caption := "One more point is out of reach."
	if !math.IsInf(s.Solved.NextPoint, 1) {
		caption = "One more point costs " + s.units.Rate(s.Solved.NextPoint) + "."
	}
	if s.Solved.Safest.Availability < 0.99999 {
		caption += " The most is " + format.Availability(s.Solved.Safest.Availability) + "."
	}
	return []report.Panel{{Title: title, Block: chart, Caption: caption}}, nil
}

// leastCosts gives NaN for a target that cannot be met, as rounding may make the very highest.
func (s reporter) leastCosts(ctx context.Context, targets []float64) ([]float64, error) {
	costs := make([]float64, len(targets))
	err := parallel.Each(ctx, len(targets), nil, func(i int) error {
		plan, err := s.system.Cheapest(ctx, targets[i])
		_, refused := errors.AsType[*model.Error](err)
		if refused {
			costs[i] = math.NaN()
			return nil
		}
		costs[i] = plan.CostRate()
		return err
	})
	return costs, err
}

// readTarget describes one point of the curve, and offers to take its target.
func (s reporter) readTarget(targets, costs []float64, i int) report.Reading {
	text := fmt.Sprintf("A target of %s costs %s", format.Availability(targets[i]), s.units.Rate(costs[i]))
	if i > 0 && costs[i] > costs[i-1]*(1+1e-9) {
		slope := (costs[i] - costs[i-1]) / (targets[i] - targets[i-1])
		text += ", rising by " + report.Digits(slope/100, 3) + " a point"
	}
	target := report.Tidy(math.Floor(targets[i]*1e9+0.5) / 1e9)
	return report.Reading{
		Text: text,
		Set:  []model.Setting{{Key: "system.target", Value: model.Number(target)}},
		Verb: "set target",
	}
}

// targetsToDraw returns the plan's availability, and round targets from a little under that of the cheapest
// plan up towards the most that can be had.
func (s reporter) targetsToDraw(cheapest float64) []float64 {
	points := 50.0
	if len(s.Study.Components) > longLine {
		points = 12
	}
	own := s.Solved.Availability
	high := min(s.Solved.Safest.Availability, 1-(1-own)/5)
	low := max(0, cheapest-max(high-cheapest, (1-cheapest)/100)/5)
	if s.Solved.Present != nil {
		low = min(low, max(s.Solved.Present.Availability, 2*low-high))
	}
	targets := []float64{own}
	if high-low > 1e-9 {
		step := report.RoundStep((high - low) / points)
		for n := math.Floor(low / step); n*step < high; n++ {
			targets = append(targets, report.Tidy(n*step))
		}
	}
	slices.Sort(targets)
	return slices.CompactFunc(targets, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 })
}
