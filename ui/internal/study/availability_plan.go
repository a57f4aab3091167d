package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"overhaul/engine/availability"
	"overhaul/engine/parallel"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// intervalCell writes an interval under a heading that has its unit.
func intervalCell(t float64) string {
	if math.IsInf(t, 1) {
		return "no PM"
	}
	return report.Digits(t, 3)
}

func (s *availabilitySolution) intervals() report.Panel {
	plan, today, n := s.solved.Plan, s.solved.Present, len(s.solved.Components)
	columns := []report.Column{{Name: "Component", Left: true}, {Name: "Renew", Unit: s.units.Times()}, {Name: "Cost", Unit: s.units.Name(model.MoneyPerTime)}, {Name: "Up"}, {Name: "Downtime", Unit: "share"}}
	if today != nil {
		columns = slices.Insert(columns, 2, report.Column{Name: "Present", Unit: s.units.Times()})
	}
	row := func(name, interval, present, share string, cost, up float64) report.Row {
		cells := []string{name, interval, report.Number(cost), report.Fixed(100*up, 2) + "%", share}
		if up > 0.9999 {
			cells[3] = uptime(up)
		}
		if today != nil {
			cells = slices.Insert(cells, 2, present)
		}
		return report.Row{Cells: cells}
	}
	var totals []report.Row
	total := func(name string, p availability.Plan) {
		r := row(name, "", "", "", p.CostRate(), p.Availability)
		r.Main, r.Text = totals == nil, fmt.Sprintf("%s: PMs and repairs cost %s, and downtime %s.", name, s.units.Rate(p.Upkeep), s.units.Amount(p.Downtime))
		totals = append(totals, r)
	}
	total("Line", plan)
	if today != nil {
		total("Present", *today)
	}
	panel := report.Panel{Title: "Intervals", Block: &report.Table{Columns: columns, Len: n + len(totals), Row: func(i int) report.Row {
		if i >= n {
			return totals[i-n]
		}
		c, given, present := plan.Components[i], s.study.Components[i], ""
		if given.PresentInterval > 0 {
			present = intervalCell(given.PresentInterval)
		}
		r := row(given.Name, intervalCell(c.Interval), present, report.Fixed(100*c.Share, 0)+"%", c.CostRate, c.Availability)
		r.Text = fmt.Sprintf("%s causes %s of the downtime.", given.Name, report.Percent(c.Share))
		if c.FailureRate > 1e-30 {
			r.Text = fmt.Sprintf("%s fails every %s of running, and causes %s of the downtime.", given.Name, s.units.Span(1/c.FailureRate), report.Percent(c.Share))
		}
		if given.Interval > 0 {
			r.Text += " Unfixed, it would be " + spanOrNever(s.units)(s.solved.Free.Components[i].Interval) + "."
		}
		r.Set, r.Verb = []model.Setting{{Key: "detail.component", Value: model.Number(i + 1)}}, "detail"
		return r
	}}}
	if plan.Downtime > 0 {
		panel.Caption = "The line's cost takes in " + s.units.Amount(plan.Downtime) + " of downtime."
	}
	return panel
}

func (s *availabilitySolution) downtime() report.Panel {
	const most = 12
	loads, bars, rest := s.solved.Components, &report.Bars{}, 1.0
	for _, i := range foremost(len(loads), most, func(i int) float64 { return loads[i].Share }) {
		name, share := s.study.Components[i].Name, loads[i].Share
		rest -= share
		bars.Bars = append(bars.Bars, report.Bar{Name: name, Value: share, Text: report.Percent(share), Main: i == s.detail(), Reading: report.Reading{
			Text: fmt.Sprintf("%s causes %s of the downtime.", name, report.Percent(share)), Verb: "detail", Set: []model.Setting{{Key: "detail.component", Value: model.Number(i + 1)}}}})
	}
	panel := report.Panel{Title: "Share of the downtime", Block: bars}
	if s.solved.Availability == 1 {
		panel.Block = report.Text{"The line is never down."}
	} else if len(loads) > most {
		panel.Caption = fmt.Sprintf("The other %d cause %s.", len(loads)-most, report.Percent(max(0, rest)))
	}
	return panel
}

// targets are round ones, from a little under what needs no target up to the most that can be had.
func (s *availabilitySolution) targets(free float64) []float64 {
	points, now, most := 50.0, s.solved.Availability, s.solved.Safest.Availability
	if len(s.study.Components) > 50 {
		points = 12
	}
	high := min(most, 1-(1-now)/5)
	low := max(0, free-max(high-free, (1-free)/100)/5)
	if today := s.solved.Present; today != nil {
		low = min(low, max(today.Availability, 2*low-high))
	}
	targets := []float64{now}
	if step := report.RoundStep((high - low) / points); high-low > 1e-9 {
		for n := math.Floor(low / step); n*step < high; n++ {
			targets = append(targets, report.Tidy(n*step))
		}
	}
	slices.Sort(targets)
	return slices.CompactFunc(targets, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 })
}

func (s *availabilitySolution) byTarget(ctx context.Context) ([]report.Panel, error) {
	free, err := s.system.Cheapest(ctx, 0)
	if err != nil {
		return nil, err
	}
	targets, plan := s.targets(free.Availability), s.solved.Plan
	costs := make([]float64, len(targets))
	err = parallel.Each(ctx, len(targets), nil, func(i int) error {
		p, err := s.system.Cheapest(ctx, targets[i])
		if _, refused := errors.AsType[*model.Error](err); refused { // by rounding, at the very top
			costs[i] = math.NaN()
			return nil
		}
		costs[i] = p.CostRate()
		return err
	})
	chart := &report.Chart{X: report.Axis{Name: "Target availability", Percent: true}, Series: []report.Series{{X: targets, Y: costs, Role: report.Main}},
		Marks: []report.Mark{{Name: "this plan", X: plan.Availability, Y: plan.CostRate()}},
		Read: func(_, i int) report.Reading {
			text := fmt.Sprintf("A target of %s costs %s", uptime(targets[i]), s.units.Rate(costs[i]))
			if i > 0 && costs[i] > costs[i-1]*(1+1e-9) {
				text += ", rising by " + report.Digits((costs[i]-costs[i-1])/(targets[i]-targets[i-1])/100, 3) + " a point"
			}
			return report.Reading{Text: text, Verb: "set target", Set: []model.Setting{{Key: "system.target", Value: model.Number(report.Tidy(math.Floor(targets[i]*1e9+0.5) / 1e9))}}}
		}}
	highest := plan.CostRate()
	if today := s.solved.Present; today != nil && today.Availability >= targets[0] {
		chart.Marks, highest = append(chart.Marks, report.Mark{Name: "present", X: today.Availability, Y: today.CostRate(), Kind: report.Chosen}), max(highest, today.CostRate())
	}
	top := highest
	for _, cost := range costs {
		if cost > top {
			top = min(cost, 1.3*highest)
		}
	}
	chart.Y = valley(s.units.Titled("Cost"), chart.Series, top)
	caption := "One more point is out of reach."
	if !math.IsInf(s.solved.NextPoint, 1) {
		caption = fmt.Sprintf("One more point costs %s.", s.units.Rate(s.solved.NextPoint))
	}
	if most := s.solved.Safest.Availability; most < 0.99999 {
		caption += " The most is " + uptime(most) + "."
	}
	if len(targets) < 3 {
		return []report.Panel{{Title: "Cost by target", Block: report.Text{"No choice of intervals is left that would change the availability."}}}, err
	}
	return []report.Panel{{Title: "Cost by target", Block: chart, Caption: caption}}, err
}
