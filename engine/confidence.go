package engine

import (
	"context"
	"slices"

	"overhaul/engine/advice"
	"overhaul/engine/internal/describe"
	"overhaul/engine/parallel"
	"overhaul/engine/solver"
	"overhaul/model"
)

// ConfidenceRange is how far the best policy moves around the edge of a fit's 95% confidence region, and the
// most that keeping the scenario's own policy loses there. Where the scenario is solved across draws, each range holds
// 95% of the draws, and the losses are their 95% points.
type ConfidenceRange struct {
	Policy []Range
	Cost   Range

	Regret   float64 // the largest loss against the best policy, as a share of that policy's cost
	Loss     float64 // the largest loss in the unit of Cost
	Unsolved int     // the points of the edge at which the study has no answer
	Warning  string  // one that the study gives somewhere on the edge, and not at the estimate
}

// Range is a quantity at the estimate, with its least and greatest values around it.
type Range struct {
	solver.Quantity
	Low, High float64
}

func newRange(q solver.Quantity) Range { return Range{Quantity: q, Low: q.Value, High: q.Value} }

func (r *Range) include(x float64) {
	r.Low = min(r.Low, x)
	r.High = max(r.High, x)
}

// Fitted reports whether the scenario came from a fit, and its fitted fields still have their fitted values.
func (s *Solution) Fitted() bool { return advice.Fitted(s.Scenario) }

// advisedRange is ConfidenceRange over the draws of a fit. Its values are those of the advice.
func advisedRange(s *advice.Solution) ConfidenceRange {
	low, lowCost := s.Optimum(0.025)
	high, highCost := s.Optimum(0.975)
	summary := s.Summary()
	r := ConfidenceRange{
		Cost:   Range{Quantity: summary.Cost, Low: lowCost, High: highCost},
		Regret: s.Outlook.Regret,
		Loss:   s.Outlook.Loss,
	}
	r.Cost.Value = s.Advice.Cost
	values, lows, highs := s.Quantities(s.Advice.Policy), s.Quantities(low), s.Quantities(high)
	for i, q := range summary.Policy {
		q.Value = values[i]
		r.Policy = append(r.Policy, Range{Quantity: q, Low: min(lows[i], highs[i]), High: max(lows[i], highs[i])})
	}
	return r
}

// fitPoint is the optimum at one row of a fit's values.
type fitPoint struct {
	best     solver.Summary
	keptCost float64 // of the scenario's own policy
	warnings []string
	err      error
}

// ConfidenceRange optimises again at each point that the scenario's fit gives. The scenario must be Fitted.
func (s *Solution) ConfidenceRange(ctx context.Context) (ConfidenceRange, error) {
	if !s.Fitted() {
		return ConfidenceRange{}, model.Errorf("fit.values", "the scenario does not hold the values of a fit")
	}
	if s.Advised() != nil {
		return advisedRange(s.Advised()), nil
	}
	var unfix []model.Setting // a policy that the user fixed is judged against the best
	for _, field := range s.Scenario.Fields() {
		if field.Searched {
			unfix = append(unfix, model.Setting{Key: field.Key})
		}
	}
	rows := s.Scenario.Fit.Values
	points := make([]fitPoint, len(rows))
	err := parallel.Each(ctx, len(rows), nil, func(row int) error {
		points[row] = s.solveFitPoint(ctx, unfix, rows[row])
		if row == 0 { // only the estimate must have an answer
			return points[row].err
		}
		return nil
	})
	if err != nil {
		return ConfidenceRange{}, err
	}
	return rangeOver(points), nil
}

func (s *Solution) solveFitPoint(ctx context.Context, unfix []model.Setting, values []float64) fitPoint {
	settings := slices.Clone(unfix)
	for i, key := range s.Scenario.Fit.Keys {
		settings = append(settings, model.Setting{Key: key, Value: model.Number(values[i])})
	}
	truth, err := s.Scenario.With(settings...)
	if err != nil {
		return fitPoint{err: err}
	}
	truth.Fit = model.Fit{}
	best, err := Solve(ctx, truth, solver.Options{})
	if err != nil {
		return fitPoint{err: err}
	}
	kept, err := s.CostUnder(ctx, truth)
	return fitPoint{best: best.Summary(), keptCost: kept, warnings: best.Solution.Warnings(), err: err}
}

// rangeOver sums up the points, of which the first is the estimate.
func rangeOver(points []fitPoint) ConfidenceRange {
	estimate := points[0]
	r := ConfidenceRange{Cost: newRange(estimate.best.Cost)}
	for _, q := range estimate.best.Policy {
		r.Policy = append(r.Policy, newRange(q))
	}
	for _, point := range points {
		if point.err != nil || len(point.best.Policy) != len(r.Policy) {
			r.Unsolved++
			continue
		}
		if len(point.warnings) > len(estimate.warnings) {
			r.Warning = point.warnings[len(point.warnings)-1]
		}
		for i, q := range point.best.Policy {
			r.Policy[i].include(q.Value)
		}
		least := point.best.Cost.Value
		r.Cost.include(least)
		if point.keptCost > least {
			r.Regret = max(r.Regret, point.keptCost/least-1)
			r.Loss = max(r.Loss, point.keptCost-least)
		}
	}
	return r
}

type confidenceJSON struct {
	Ranges []rangeJSON `json:"ranges"`
	Regret *float64    `json:"regret"`
	Loss   *float64    `json:"loss"`
}

type rangeJSON struct {
	Name string   `json:"name"`
	Best *float64 `json:"best"`
	Low  *float64 `json:"low"`
	High *float64 `json:"high"`
}

func newConfidenceJSON(c ConfidenceRange) confidenceJSON {
	out := confidenceJSON{Regret: describe.FiniteOrNull(c.Regret), Loss: describe.FiniteOrNull(c.Loss)}
	for _, r := range slices.Concat(c.Policy, []Range{c.Cost}) {
		out.Ranges = append(out.Ranges, rangeJSON{
			Name: r.Name,
			Best: describe.FiniteOrNull(r.Value),
			Low:  describe.FiniteOrNull(r.Low),
			High: describe.FiniteOrNull(r.High),
		})
	}
	return out
}
