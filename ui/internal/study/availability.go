package study

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/engine/availability"
	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func init() {
	solvers["availability"] = func(ctx context.Context, s *model.Scenario, _ Watch) (Solution, error) {
		result, err := availability.Solve(ctx, s)
		if err != nil {
			return nil, err
		}
		return &availabilitySolution{result, result.System, s.Study.(*model.Availability), report.Units{Units: s.Units}}, nil
	}
}

type availabilitySolution struct {
	solved *availability.Result
	system *availability.System
	study  *model.Availability
	units  report.Units
}

// uptime writes an availability with two decimals, or with more where that would read as 100%.
func uptime(share float64) string {
	if share > 0.9999 || share < 0.001 {
		return report.Percent(share)
	}
	return strings.TrimSuffix(strings.TrimRight(report.Fixed(100*share, 2), "0"), ".") + "%"
}

func (s *availabilitySolution) Summary() Summary {
	const mostIntervals = 8
	summary := Summary{
		Cost:   Quantity{Name: "Cost", Unit: s.units.RateName(), Value: s.solved.CostRate(), Format: s.units.Rate},
		Policy: []Quantity{{Name: "Availability", Value: s.solved.Availability, Format: uptime, Kind: Fraction}},
	}
	for i, c := range s.solved.Components[:min(len(s.solved.Components), mostIntervals)] {
		summary.Policy = append(summary.Policy, Quantity{Name: s.study.Components[i].Name + " τ", Unit: s.units.Times(), Value: c.Interval, Format: spanOrNever(s.units)})
	}
	return summary
}

func (s *availabilitySolution) CostUnder(_ context.Context, truth *model.Scenario) (float64, error) {
	system, err := availability.New(truth)
	if err != nil {
		return 0, err
	}
	if n := len(truth.Study.(*model.Availability).Components); n != len(s.study.Components) {
		return 0, model.Errorf("component", "found %d, but the plan is for %d", n, len(s.study.Components))
	}
	return system.Price(s.solved.Intervals()).CostRate(), nil
}

func (s *availabilitySolution) Process() (simulate.Process, error) {
	return s.system.Process(s.solved.Plan), nil
}

// detail is the place of the component that the views of a single one look at.
func (s *availabilitySolution) detail() (worst int) {
	if s.study.Detail > 0 {
		return s.study.Detail - 1
	}
	for i, c := range s.solved.Components {
		if c.Share > s.solved.Components[worst].Share*(1+1e-6) {
			worst = i
		}
	}
	return worst
}

func (s *availabilitySolution) Warnings() (warnings []string) {
	var fading, outrun, endless, worn []string
	for i, c := range s.solved.Components {
		given := s.study.Components[i]
		if s.system.Outruns(i, given.Interval) || s.system.Outruns(i, given.PresentInterval) {
			outrun = append(outrun, given.Name)
		}
		switch {
		case given.Interval > 0:
		case math.IsInf(c.Interval, 1) && s.system.Fades(i):
			fading = append(fading, given.Name)
		case c.Interval < 2*s.system.Shortest(i):
			endless = append(endless, given.Name)
		case c.Availability < 0.5:
			worn = append(worn, given.Name)
		}
	}
	if fading != nil {
		warnings = append(warnings, "No PM, and a hazard that falls with age: "+firstFew(fading)+". The figures hold the failure rate at its highest from the mean life on.")
	}
	if outrun != nil {
		warnings = append(warnings, "An interval so long that the hazard has fallen: "+firstFew(outrun)+". It looks better than no PM only because that is priced at a held failure rate.")
	}
	if endless != nil {
		warnings = append(warnings, "No optimum, for a shorter interval is always better: "+firstFew(endless)+". Give a PM its true cost and time.")
	}
	if worn != nil {
		warnings = append(warnings, "Down for more than half of the time: "+firstFew(worn)+". Check the repair cost, or give a target or a downtime cost.")
	}
	return warnings
}

// firstFew lists some names, and counts the rest.
func firstFew(names []string) string {
	const few = 6
	if len(names) > few {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:few], ", "), len(names)-few)
	}
	return strings.Join(names, ", ")
}

func (s *availabilitySolution) Describe(r *report.Report) {
	plan, free := s.solved.Plan, s.solved.Free
	r.Answer, r.Rows, r.Found["detail.component"] = s.answer(), "components", float64(s.detail()+1)
	r.Notes["detail.component"] = s.study.Components[s.detail()].Name
	fixed := false
	for i, c := range plan.Components {
		fixed = fixed || s.study.Components[i].Interval > 0
		if !math.IsInf(c.Interval, 1) {
			r.Found[intervalKey(i)] = c.Interval
		}
	}
	if today := s.solved.Present; today != nil {
		r.Remarks = append(r.Remarks, fmt.Sprintf("the present plan costs %s and gives %s", s.units.Amount(today.CostRate()), uptime(today.Availability)))
	}
	if fixed {
		r.Remarks = append(r.Remarks, "your intervals are "+excess(plan.CostRate(), free.CostRate(), s.units.Amount))
	}
	r.Remarks = append(r.Remarks, s.nextPoint(fixed))
	r.Views = []*report.View{
		report.NewView("Plan", s.intervals, s.downtime),
		{Name: "Cost", Build: s.byTarget, Slow: len(plan.Components) > 50},
		report.NewView("Interval", s.longest),
		report.NewView("Payoff", s.payoffCosts, s.payoffHours),
		report.NewView("Uptime", s.overTime),
		report.NewView("Inspections", s.inspections),
	}
}

func intervalKey(i int) string { return fmt.Sprintf("component.%d.interval", i+1) }

func (s *availabilitySolution) nextPoint(fixed bool) string {
	switch top := math.IsInf(s.solved.NextPoint, 1); {
	case top && fixed:
		return "they allow no more than " + uptime(s.solved.Safest.Availability)
	case top:
		return "no plan gives more than " + uptime(s.solved.Safest.Availability)
	}
	return "one more point costs " + s.units.Amount(s.solved.NextPoint)
}

func (s *availabilitySolution) answer() string {
	var intervals []float64
	for _, c := range s.solved.Components {
		if !math.IsInf(c.Interval, 1) {
			intervals = append(intervals, c.Interval)
		}
	}
	up, alone := ", for "+uptime(s.solved.Availability)+" availability.", len(s.solved.Components)-len(intervals)
	switch {
	case intervals == nil:
		return "PM does not pay: repair each failure" + up
	case alone == 0 && len(intervals) <= 4:
		var words []string
		for _, t := range intervals[:len(intervals)-1] {
			words = append(words, report.Digits(t, 3))
		}
		last := s.units.Span(intervals[len(intervals)-1])
		if words != nil {
			last = strings.Join(words, ", ") + " and " + last
		}
		return "Renew every " + last + up
	}
	every := s.units.Span(slices.Max(intervals))
	if shortest := slices.Min(intervals); s.units.Span(shortest) != every {
		every = report.Digits(shortest, 3) + " to " + every
	}
	if alone > 0 {
		every += fmt.Sprintf(" and give %d no PM", alone)
	}
	return fmt.Sprintf("Renew %s every %s%s", report.Count(len(intervals), "component"), every, up)
}
