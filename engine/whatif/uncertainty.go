package whatif

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"overhaul/engine"
	"overhaul/engine/solver"
)

// Uncertainty is what a Monte Carlo run found. Its figures leave out the draws that have no answer.
type Uncertainty struct {
	Nominal *engine.Solution // of the scenario as it stands
	Draws   int              // that have an answer
	Failed  int              // that have none
	Err     error            // why the first of those has none

	LifeDrawn bool // each draw also took its life from the scenario's fit

	Cost *Spread // the least cost
	// Regret is what keeping the nominal policy loses against each draw's best. Its mean is the expected
	// value of perfect information. It is nil if that policy can be priced in no draw.
	Regret *Spread
	// Undercut is the share of draws in which the nominal policy beats the optimum, as it does by missing
	// a target. They count as no regret.
	Undercut float64
	// MissesTarget is the share of draws in which the nominal policy falls short of the availability, the time
	// between multiple failures or the reliability that the scenario asks for, whatever it then costs.
	MissesTarget     float64
	MissCorrelations []float64 // Pearson's, of each input with missing that target

	Correlations []float64 // Pearson's, of each input with the least cost
	// Regression and KeptRegression fit the least cost, and that of the nominal policy, to each input over
	// its nominal value. Each is nil if the draws cannot settle it.
	Regression, KeptRegression *Regression

	Policy []PolicyPart // the first eight parts of the Summary's policy
}

// PolicyPart is how one part of the best policy varies over the draws.
type PolicyPart struct {
	Nominal solver.Quantity
	Wins    []Win   // of a count or a choice, in rising order of value
	Spread  *Spread // of any other kind, over the draws in which it is finite; nil if there are none
	Never   float64 // the share of draws in which it is not finite
}

// Win is the share of draws in which one value of a count or a choice is the best.
type Win struct{ Value, Share float64 }

func summarise(nominal *engine.Solution, inputs []InputDistribution, all []draw) (*Uncertainty, error) {
	u := &Uncertainty{Nominal: nominal, LifeDrawn: drawsLife(nominal, inputs)}
	for _, d := range all {
		if d.err != nil {
			u.Failed++
			u.Err = cmp.Or(u.Err, d.err)
		} else if d.undercuts {
			u.Undercut++
		}
	}
	u.Draws = len(all) - u.Failed
	if u.Draws < u.Failed {
		return nil, fmt.Errorf("most draws have no answer; for one: %w", u.Err)
	}
	u.Undercut /= float64(u.Draws)
	column := func(of func(*draw) float64) []float64 {
		values := make([]float64, 0, u.Draws)
		for i := range all {
			if all[i].err == nil {
				values = append(values, of(&all[i]))
			}
		}
		return values
	}
	best := column(func(d *draw) float64 { return d.best })
	u.Cost = newSpread(best)
	u.Regret = newSpread(column(func(d *draw) float64 { return d.regret }))
	misses := column(func(d *draw) float64 {
		if d.misses {
			return 1
		}
		return 0
	})
	u.MissesTarget = stat.Mean(misses, nil)
	drawn := make([][]float64, len(inputs))
	for i, input := range inputs {
		drawn[i] = column(func(d *draw) float64 { return d.inputs[i] })
		sign := math.Copysign(1, input.nominal) // dividing by a negative nominal value turned it
		u.Correlations = append(u.Correlations, sign*orZero(stat.Correlation(drawn[i], best, nil)))
		u.MissCorrelations = append(u.MissCorrelations, sign*orZero(stat.Correlation(drawn[i], misses, nil)))
	}
	u.Regression = regress(drawn, best)
	u.KeptRegression = regress(drawn, column(func(d *draw) float64 { return d.kept }))
	policy := nominal.Summary().Policy
	for i := range min(mostPolicyParts, len(policy)) {
		values := column(func(d *draw) float64 { return d.policy[i] })
		u.Policy = append(u.Policy, newPolicyPart(policy[i], values))
	}
	return u, nil
}

func newPolicyPart(nominal solver.Quantity, values []float64) PolicyPart {
	part := PolicyPart{Nominal: nominal}
	draws := float64(len(values))
	if !nominal.Kind.Discrete() {
		part.Spread = newSpread(values)
		part.Never = 1
		if part.Spread != nil {
			part.Never = float64(len(values)-len(part.Spread.Sorted)) / draws
		}
		return part
	}
	counts := map[float64]int{}
	for _, value := range values {
		counts[value]++
	}
	for _, value := range slices.Sorted(maps.Keys(counts)) {
		part.Wins = append(part.Wins, Win{Value: value, Share: float64(counts[value]) / draws})
	}
	return part
}
