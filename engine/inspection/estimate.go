package inspection

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"overhaul/engine/format"
	"overhaul/engine/internal/numeric"
	"overhaul/model"
	"overhaul/model/preempt"
)

// History is one life of a unit, from a renewal on. Its times are ages.
type History struct {
	Clean  []float64 // the inspections that found nothing, rising. Only a life that was CutShort may have one at End.
	End    float64
	Ending Ending
}

// Ending is how a History ends.
type Ending int

// The endings of a History.
const (
	CutShort Ending = iota // the unit still runs, or was renewed with no defect known
	Found                  // an inspection found a defect
	Failed
)

// Bounded is an estimate with its 95% profile-likelihood bounds. Low is 0, or High is +Inf, if the records set
// no bound on that side.
type Bounded struct{ Value, Low, High float64 }

// DelayEstimate is the delay-time model that best explains some histories.
type DelayEstimate struct {
	DefectRate Bounded // per unit of time
	MeanDelay  Bounded
	// Shape is that of the Weibull delay. It is 1 unless a likelihood-ratio test rejects that; the bounds of the other
	// estimates allow for every shape from 0.5 to 6.
	Shape float64

	Detection          float64 // as it was given
	Findings, Failures int
	LogLikelihood      float64

	points []delayParameters // the estimate, and then the ends of its bounds
}

// The limits of an estimate.
const (
	maxHistories = 20_000
	minEndings   = 2 // of each kind, Found and Failed
)

// chiSquare95 is the 95% point of chi-square with one degree of freedom.
const chiSquare95 = 3.841458820694124

// EstimateDelay fits the delay-time model by maximum likelihood, given the chance that an inspection finds a
// defect. Defects are taken to arise at a constant rate. It says why if the histories cannot give an estimate.
func EstimateDelay(ctx context.Context, histories []History, detection float64) (*DelayEstimate, error) {
	e := &DelayEstimate{Detection: detection}
	err := e.count(histories)
	if err != nil {
		return nil, err
	}
	search := newProfile(ctx, newLikelihood(histories, detection), e.Findings+e.Failures)
	free := search.maximum(search.start, logShape, logMean, logRate)
	best := free
	best.logShape = 0
	best = search.maximum(best, logMean, logRate)
	if 2*(free.logL-best.logL) > chiSquare95 {
		best = free
	}
	e.Shape = math.Exp(best.logShape)
	e.LogLikelihood = best.logL
	e.points = []delayParameters{best.delayParameters}
	e.MeanDelay = e.bound(search, free, logMean, logShape, logRate)
	e.DefectRate = e.bound(search, free, logRate, logShape, logMean)
	err = preempt.Check(ctx)
	if err != nil {
		return nil, err
	}
	if !(best.logL > -1e99) || search.onLimit(best, logMean) {
		return nil, errors.New("the records fit no delay: failures come too soon after clean inspections, " +
			"or too seldom; check the dates, and the chance of detection")
	}
	return e, nil
}

// count checks the histories, and counts their endings.
func (e *DelayEstimate) count(histories []History) error {
	if !(e.Detection >= 0.05 && e.Detection <= 1) {
		return fmt.Errorf("found a chance of detection of %v; it takes 0.05 to 1", e.Detection)
	}
	if len(histories) > maxHistories {
		return fmt.Errorf("found %d lives; the limit is %d", len(histories), maxHistories)
	}
	clean := 0
	for i, h := range histories {
		if !h.sound() {
			return fmt.Errorf("life %d: its ages must rise from above 0 to its end, at most 1e15", i+1)
		}
		clean += len(h.Clean)
		switch h.Ending {
		case Found:
			e.Findings++
		case Failed:
			e.Failures++
		}
	}
	const tooFew = "the records have %d, and an estimate takes at least %d"
	switch {
	case clean+e.Findings == 0:
		return errors.New("no inspection is on record, so nothing tells when defects arise")
	case e.Findings < minEndings:
		return fmt.Errorf("too few inspections found a defect: "+tooFew+". Either findings are not recorded, "+
			"or the delay is too short for these inspections", e.Findings, minEndings)
	case e.Failures < minEndings:
		return fmt.Errorf("too few failures: "+tooFew+". They show that the delay is longer than the time between "+
			"inspections, but not by how much", e.Failures, minEndings)
	case clean == 0:
		return errors.New("no clean inspection is on record; the estimate needs those that found nothing too")
	}
	return nil
}

func (h History) sound() bool {
	if !(h.End >= 1e-12 && h.End <= 1e15) || !slices.IsSorted(h.Clean) {
		return false
	}
	if len(h.Clean) == 0 {
		return true
	}
	last := h.Clean[len(h.Clean)-1]
	return h.Clean[0] > 0 && (last < h.End || last == h.End && h.Ending == CutShort)
}

// bound finds where the profile log-likelihood of one parameter, over the others, falls by half of chiSquare95.
func (e *DelayEstimate) bound(search *profile, free candidate, own parameter, others ...parameter) Bounded {
	ends := [2]float64{0, math.Inf(1)}
	for side, limit := range search.limits[own] {
		at := free
		loss := func(x float64) float64 {
			*at.member(own) = x
			at = search.maximum(at, others...)
			return 2*(free.logL-at.logL) - chiSquare95
		}
		inner := *free.member(own)
		for step := 0.25; inner != limit; step *= 2 {
			outer := max(inner-step, min(inner+step, limit))
			if loss(outer) > 0 {
				ends[side] = math.Exp(numeric.Root(loss, inner, outer, 2e-3))
				break
			}
			inner = outer
		}
		e.points = append(e.points, at.delayParameters)
	}
	return Bounded{Value: math.Exp(*e.points[0].member(own)), Low: ends[0], High: ends[1]}
}

// Scenario returns the study of the estimate, with its confidence region as the fit. Its costs are unknown. Source
// says in words where the histories came from.
func (e *DelayEstimate) Scenario(source string) *model.Scenario {
	fit := model.Fit{Source: source, Keys: []string{"life.mean", "delay.shape", "delay.scale"}}
	for _, p := range e.points {
		row := []float64{math.Exp(-p.logRate), math.Exp(p.logShape), p.scale()}
		for i := range row {
			row[i] = format.Significant(row[i], 4)
		}
		fit.Values = append(fit.Values, row)
	}
	best := fit.Values[0]
	study := &model.Inspection{
		Life:   model.Life{Distribution: model.Exponential, Mean: best[0]},
		Delay:  model.Life{Distribution: model.Weibull, Shape: best[1], Scale: best[2]},
		Policy: model.InspectionPolicy{Rule: model.DefectRule, Detection: e.Detection},
		System: model.ProtectiveSystem{Devices: 1, Needed: 1},
	}
	return (&model.Scenario{Study: study, Fit: fit}).WithUnknownCosts()
}
