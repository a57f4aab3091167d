package fit

import (
	"cmp"
	"context"
	"math"
	"slices"

	"overhaul/engine/parallel"
)

// Ranking is several models of the same records.
type Ranking struct {
	Estimates []*Estimate // at least one, by rising AICc, or by AIC where the records are too few for one to have it
	Refusals  []Refusal
	Posterior *Posterior // nil after Lives and Repairs
}

// Refusal says why a model has no estimate.
type Refusal struct{ Model, Cause string }

func (r Refusal) Error() string { return "no " + r.Model + " fit: " + r.Cause }

// Choose returns the estimate to use: that of the preferred model if it has one, and otherwise the first.
// The preference may be empty. The result is nil only for the empty Ranking that comes with an error.
func (r Ranking) Choose(preferred string) *Estimate {
	if len(r.Estimates) == 0 {
		return nil
	}
	return cmp.Or(r.find(preferred), r.Estimates[0])
}

// find returns a model's estimate, or nil.
func (r Ranking) find(name string) *Estimate {
	for _, e := range r.Estimates {
		if e.Model == name {
			return e
		}
	}
	return nil
}

// rank fits each model, and orders them by AICc for a sample of size n. It fails only if they all do.
func rank(
	ctx context.Context, models []string, n float64, progress func(float64), fit func(string) (*Estimate, error),
) (Ranking, error) {
	estimates := make([]*Estimate, len(models))
	faults := make([]error, len(models))
	err := parallel.Each(ctx, len(models), progress, func(i int) error {
		estimates[i], faults[i] = fit(models[i])
		return nil
	})
	if err != nil {
		return Ranking{}, err
	}
	var r Ranking
	for i, e := range estimates {
		if faults[i] != nil {
			r.Refusals = append(r.Refusals, Refusal{models[i], faults[i].Error()})
			continue
		}
		e.AICc = e.aicc(n)
		r.Estimates = append(r.Estimates, e)
	}
	if len(r.Estimates) == 0 {
		return r, r.Refusals[0]
	}
	// The simplest model must not win because it alone has an AICc.
	tooFew := slices.ContainsFunc(r.Estimates, func(e *Estimate) bool { return math.IsInf(e.AICc, 1) })
	slices.SortStableFunc(r.Estimates, func(a, b *Estimate) int {
		gap := a.AICc - b.AICc
		if tooFew {
			gap = a.aic() - b.aic()
		}
		return cmp.Compare(math.Round(gap*1e7), 0) // models that fit alike keep their order
	})
	return r, nil
}

// fitted counts the parameters that the records decide.
func (e *Estimate) fitted() float64 {
	if e.KnownShape {
		return float64(len(e.Parameters) - 1)
	}
	return float64(len(e.Parameters))
}

// aic is Akaike's information criterion, 2k - 2·ln L, for k parameters.
func (e *Estimate) aic() float64 { return 2*e.fitted() - 2*e.LogLikelihood }

// aicc adds Hurvich and Tsai's correction for a small sample, 2k(k + 1)/(n - k - 1). It is +Inf for n ≤ k + 1.
func (e *Estimate) aicc(n float64) float64 {
	k := e.fitted()
	if n <= k+1 {
		return math.Inf(1)
	}
	return e.aic() + 2*k*(k+1)/(n-k-1)
}
