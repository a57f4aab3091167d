package fit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"overhaul/engine/internal/posterior"
	"overhaul/model"
)

// The repair models. In each a new system has a Weibull hazard.
const (
	Renewal  = posterior.AsNew    // repairs and PMs leave it as new
	PowerLaw = posterior.PowerLaw // repairs and PMs leave it as old as it was
	Kijima1  = model.Kijima1      // they leave a share of the age gained since the last stop
	Kijima2  = model.Kijima2      // they leave a share of all its age
)

// The names of the shares of age that are left. Each is fitted only if some system ran on after such a stop.
const (
	RepairFactor = "repair_age_factor"
	PMFactor     = "age_factor"
)

// Repairs fits repair models to histories; with none named, the power law and the two Kijima models. Progress may
// be nil.
func Repairs(ctx context.Context, histories []History, progress func(done float64), models ...string) (Ranking, error) {
	data, err := repairDataOf(histories)
	if err != nil {
		return Ranking{}, err
	}
	if len(models) == 0 {
		models = []string{PowerLaw, Kijima1, Kijima2}
	}
	return data.rank(ctx, models, progress)
}

// repairDataOf also returns the data with ErrNoFailures.
func repairDataOf(histories []History) (repairData, error) {
	timelines, err := newTimelines(histories)
	if err != nil {
		return repairData{}, err
	}
	data := newRepairData(timelines)
	data.hasPMs = slices.ContainsFunc(histories, func(h History) bool {
		return slices.ContainsFunc(h.Events, func(e Event) bool { return e.PM })
	})
	if data.failures == 0 {
		return data, ErrNoFailures
	}
	return data, nil
}

func (d repairData) rank(ctx context.Context, models []string, progress func(float64)) (Ranking, error) {
	fitOne := func(name string) (*Estimate, error) { return d.fit(ctx, name) }
	ranking, err := rank(ctx, models, d.failures, progress, fitOne)
	for _, e := range ranking.Estimates {
		e.Failures = d.failures
		e.hasPMs = d.hasPMs
	}
	return ranking, err
}

// repairData is histories made ready for any number of fits.
type repairData struct {
	timelines   []timeline
	stops       int
	failures    float64
	oldest      float64
	hasPMs      bool
	shownAxes   []int   // of the factors that the records show at work: some system ran on after such a stop
	logitMargin float64 // see repairSearch.logit
}

func newRepairData(timelines []timeline) repairData {
	d := repairData{timelines: timelines}
	var ranAfterRepair, ranAfterPM bool
	longest := 0
	for _, t := range timelines {
		longest = max(longest, len(t.stops))
		d.oldest = max(d.oldest, t.end())
		d.stops += len(t.stops)
		for i, s := range t.stops {
			d.failures += s.failures
			if i < len(t.stops)-1 {
				ranAfterRepair = ranAfterRepair || s.failures > 0
				ranAfterPM = ranAfterPM || s.pm
			}
		}
	}
	if ranAfterRepair {
		d.shownAxes = append(d.shownAxes, repairAxis)
	}
	if ranAfterPM {
		d.shownAxes = append(d.shownAxes, pmAxis)
	}
	d.logitMargin = min(0.05, 0.5/float64(longest))
	return d
}

func (d repairData) fit(ctx context.Context, name string) (*Estimate, error) {
	search := repairSearch{repairData: d, model: name}
	if name == PowerLaw || name == Renewal {
		return search.estimate(ctx)
	}
	fewest := len(d.shownAxes) + 3 // one more than the parameters
	switch {
	case name != Kijima1 && name != Kijima2:
		return nil, errors.New("there is no such model")
	case len(d.shownAxes) == 0:
		return nil, errors.New("no system ran on after a repair or a PM, so the records do not show what one does")
	case d.failures < float64(fewest):
		return nil, fmt.Errorf("it takes at least %d failures, and there are %v", fewest, d.failures)
	}
	search.factorAxes = d.shownAxes
	return search.estimate(ctx)
}
