package fit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"overhaul/model"
)

// borrowedFailures is the most that the records of a unit's peers count for.
const borrowedFailures = 10

// WeighRules is the posterior of a Weibull life from histories in which every PM renews the unit. A failure renews it
// too under the rules age and block, and gets a minimal repair under minimal. With no rule named, the Scenario has the
// likelier of age and minimal. One failure is enough.
//
// Peers are the histories of like units, and may be none. They enter as a power prior: their likelihood is raised to
// the power, at most 1, at which they count for ten failures. So a unit with few failures borrows from its peers, and
// one with many speaks for itself.
func WeighRules(ctx context.Context, histories, peers []History, rule string) (*Posterior, error) {
	data, err := newRuleData(histories, peers, rule)
	if err != nil {
		return nil, err
	}
	p, err := newPosterior(ctx, data.hypotheses(), data.own.failures)
	if err != nil {
		return nil, err
	}
	p.setHorizon(historyHorizon, max(data.own.oldest, data.others.oldest))
	p.histories = &historyFacts{}
	e := p.Estimate()
	e.rule = rule
	p.estimates = []*Estimate{e}
	return p, nil
}

// ruleData is the arguments of WeighRules, checked.
type ruleData struct {
	own, others repairData
	rule        string
}

func newRuleData(histories, peers []History, rule string) (ruleData, error) {
	if rule != "" && !(model.IntervalPolicy{Rule: rule}).Renews() {
		return ruleData{}, fmt.Errorf("found the rule %q; it takes age, block or minimal", rule)
	}
	own, ownErr := repairDataOf(histories)
	others, othersErr := repairDataOf(peers)
	for _, err := range []error{ownErr, othersErr} {
		if err != nil && !errors.Is(err, ErrNoFailures) {
			return ruleData{}, err
		}
	}
	if own.failures+others.failures == 0 {
		return ruleData{}, ErrNoFailures
	}
	return ruleData{own, others, rule}, nil
}

// hypotheses are a constant hazard, and a Weibull one under each kind of repair that the rule allows.
func (d ruleData) hypotheses() []*hypothesis {
	data := []weighedRepairs{{d.own, 1}}
	if d.others.failures > 0 {
		data = append(data, weighedRepairs{d.others, min(1, borrowedFailures/d.others.failures)})
	}
	data = slices.DeleteFunc(data, func(part weighedRepairs) bool { return part.stops == 0 })
	repaired := slices.Contains(d.own.shownAxes, repairAxis) || slices.Contains(d.others.shownAxes, repairAxis)

	all := []*hypothesis{repairHypothesis(model.Exponential, 0.1, ageFactors{}, nil, data...)}
	if d.rule != model.Minimal {
		all = append(all, repairHypothesis(Renewal, 0.5, asNew, nil, data...))
	}
	if d.rule == model.Minimal || d.rule == "" && repaired {
		all = append(all, repairHypothesis(PowerLaw, 0.4, ageFactors{repair: 1, kijima2: true}, nil, data...))
	}
	return all
}
