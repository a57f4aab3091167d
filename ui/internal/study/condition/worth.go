package condition

import (
	"context"
	"math"

	"overhaul/ui/internal/report"
)

// sensorWorth sets the policy beside having no readings, using only the last one, and knowing the true state.
func (s reporter) sensorWorth(ctx context.Context) ([]report.Panel, error) {
	w, err := s.ValueOfInformation(ctx)
	if err != nil {
		return nil, err
	}
	cost := s.Policy.ExpectedCost()
	blind := w.Blind.ExpectedCost()
	mostGain := s.units.Amount(max(0, cost-w.Perfect))
	own := s.costBar("This sensor", cost, s.Policy.ErrorBound(), "The policy, which weighs all readings so far.")
	own.Main = true
	bars := &report.Bars{Bars: []report.Bar{
		s.costBar("No readings", blind, w.Blind.ErrorBound(), "The best that can be done by the calendar alone."),
		s.costBar("Simple rule", w.Rule.Cost, 0, "The last reading alone decides. It loses "+s.lossText(w.Rule.Cost)+
			"."),
		own,
		s.costBar("True state known", w.Perfect, 0, "No sensor, however good, could gain over "+mostGain+" more."),
	}}
	caption := "The readings change nothing that is worth doing."
	if s.Loss(blind) > 0 {
		caption = "The readings are worth " + s.units.Amount(s.Loss(blind)) + "."
	} else if s.Policy.ErrorBound() > 0 {
		caption = "The readings are worth no more than " + s.units.Amount(s.Policy.ErrorBound()) + "."
	}
	caption += " Simple rule: " + s.ruleText(w.Rule.On)
	if w.Rule.Unread >= 0 {
		caption += "; " + s.actionName(w.Rule.Unread) + " on no reading"
	}
	title := "The sensor's worth: expected " + s.costOrReward("costs", "rewards")
	if s.longRun() {
		title += " per " + s.periodName()
	}
	return []report.Panel{{Title: title, Block: bars, Caption: caption + "."}}, nil
}

func (s reporter) costBar(name string, cost, bound float64, about string) report.Bar {
	if bound > 0 {
		about += " Within " + s.boundText(bound, cost) + "."
	}
	return report.Bar{Name: name, Value: s.Value(cost), Text: s.amount(cost), Reading: report.Reading{Text: about}}
}

// lossText says what another way of acting loses against the optimum, allowing for the policy's error bound.
func (s reporter) lossText(cost float64) string {
	least := s.Loss(cost)
	bound := s.Policy.ErrorBound()
	most := max(0, cost-s.Policy.ExpectedCost()+bound)
	switch {
	case bound == 0 && least == 0:
		return "nothing"
	case bound == 0:
		return s.withShare(least)
	case least == 0:
		return "at most " + s.withShare(most)
	}
	return s.withShare(least) + " to " + s.withShare(most)
}

// withShare writes an amount, and its share of the policy's cost.
func (s reporter) withShare(amount float64) string {
	share := amount / math.Abs(s.Policy.ExpectedCost())
	if share < 10 {
		return s.units.Amount(amount) + " (" + report.Percent(share) + ")"
	}
	return s.units.Amount(amount)
}
