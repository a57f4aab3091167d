package fit

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
)

// careHypothesis is one account of which PMs are routine care, with its probability before the failures are seen.
type careHypothesis struct {
	care  model.RoutineCare
	prior float64
}

// careHypotheses are the accounts that some logs can tell apart. One that covers no more PMs than the one before
// it gives its prior to that. A description that names routine care is believed unless the failures speak strongly
// against it.
func careHypotheses(logs []WorkLog) []careHypothesis {
	held := map[model.RoutineCare]bool{}
	for _, log := range logs {
		for _, work := range log.Work {
			if work.Kind == PMWork {
				held[cmp.Or(work.Care, model.MostCare)] = true
			}
		}
	}
	accounts := []careHypothesis{{model.NoRoutineCare, 0.02}}
	for _, account := range []careHypothesis{{model.DescribedCare, 0.83}, {model.MostCare, 0.12},
		{model.AllCare, 0.03}} {
		if held[account.care] {
			accounts = append(accounts, account)
		} else {
			accounts[len(accounts)-1].prior += account.prior
		}
	}
	return accounts
}

// WeighCare returns the likeliest account of which PMs leave a unit's age as it is, and its posterior probability.
// The other PMs renew the unit. This is model choice by Bayes factors: each account explains the same failures, under
// the models and priors of WeighRules, and its marginal likelihood comes from Laplace's approximation.
func WeighCare(ctx context.Context, logs, peers []WorkLog, rule string) (model.RoutineCare, float64, error) {
	accounts := careHypotheses(slices.Concat(logs, peers))
	if len(accounts) == 1 {
		return accounts[0].care, 1, nil
	}
	logWeights := make([]float64, len(accounts))
	for i, account := range accounts {
		data, err := newRuleData(Histories(logs, account.care), Histories(peers, account.care), rule)
		if err != nil {
			return "", 0, err
		}
		evidence, err := logEvidence(ctx, data.hypotheses())
		if err != nil {
			return "", 0, err
		}
		logWeights[i] = math.Log(account.prior) + evidence
	}
	best := floats.MaxIdx(logWeights)
	if math.IsInf(logWeights[best], -1) {
		return "", 0, errAgesTooFarApart
	}
	return accounts[best].care, math.Exp(logWeights[best] - floats.LogSumExp(logWeights)), nil
}

// logEvidence is the logarithm of the marginal likelihood, averaged over hypotheses by their priors.
func logEvidence(ctx context.Context, all []*hypothesis) (float64, error) {
	err := findAllModes(ctx, all)
	if err != nil {
		return 0, err
	}
	terms := make([]float64, len(all))
	total := 0.0
	for i, h := range all {
		terms[i] = math.Log(h.probability) + h.logEvidence
		total += h.probability
	}
	return floats.LogSumExp(terms) - math.Log(total), nil
}
