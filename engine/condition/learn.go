package condition

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// Unknown stands for a reading that was not taken, or a true state that was not seen.
const Unknown = -1

// Record is one period of one asset: its reading, the action taken on it, and its true state at the reading.
type Record struct{ Reading, Action, State int }

// Records are what Learn works from. States and readings count from 0, from best to worst.
type Records struct {
	States, Readings int
	OneWay           []bool     // for each action: wear never goes back under it
	Assets           [][]Record // each in order, with no period left out
}

// Learned is the most likely start, sensor and transitions.
type Learned struct {
	Start         Row
	Sensor        []Row   // [state]
	Transition    [][]Row // [action][state]
	LogLikelihood float64
	Converged     bool
	Rough         bool // the margins allow for few cases, but not for states that are hard to tell apart

	failedStates int // added by AddFailedState, after the states of wear
}

// Row is one row of probabilities.
type Row struct {
	Chances []float64
	Margins []float64 // half the width of each one's 95% interval, up to 1
	Cases   float64   // how many periods it rests on; an expected count where states are hidden
}

// The limits on Records.
const (
	MaxLearnedStates   = 12
	MaxLearnedReadings = 30
	MaxLearnedActions  = 10
	MaxLearnedPeriods  = 1_000_000
)

const (
	learnStarts  = 4
	trialCycles  = 8 // from each start, after which only the best goes on
	maxCycles    = 400
	maxLearnWork = 5_000_000_000
)

// Learn is the Baum-Welch algorithm: it estimates a model by maximum likelihood. That is plain counting
// where every state is known. The result is the same on every run. Progress may be nil.
func Learn(ctx context.Context, records Records, progress func(done float64)) (*Learned, error) {
	l, err := newLearner(ctx, records)
	if err != nil {
		return nil, err
	}
	var best []float64
	top := math.Inf(-1)
	rng := rand.New(rand.NewPCG(1, 1))
	for start := range learnStarts {
		guess := l.initialModel(rng, start)
		logLikelihood := 0.0
		for range min(trialCycles, 1+maxLearnWork/(8*learnStarts*l.work)) {
			guess, logLikelihood = l.squarem(guess)
		}
		if logLikelihood > top {
			best, top = guess, logLikelihood
		}
	}
	if l.err != nil {
		return nil, l.err
	}
	if best == nil {
		return nil, errors.New("the recorded states go back under an action that is marked as one-way")
	}
	converged := false
	cycles := min(maxCycles, 10+maxLearnWork/(3*l.work))
	for cycle := 0; cycle < cycles && !converged && l.err == nil; cycle++ {
		before := top
		best, top = l.squarem(best)
		converged = top-before < 1e-4
		if progress != nil {
			progress(math.Sqrt(float64(cycle) / float64(cycles)))
		}
	}
	learned := l.learned(best)
	learned.Converged = converged
	return learned, l.err
}

// learner keeps a model as one list of numbers: the start, the sensor's rows, then each action's.
type learner struct {
	Records
	ctx  context.Context
	err  error
	ends []int // of each row, after a 0
	work int   // of one pass
}

// allows reports whether a record's numbers are in range.
func (r Records) allows(p Record) bool {
	return p.Reading >= Unknown && p.Reading < r.Readings &&
		p.State >= Unknown && p.State < r.States &&
		p.Action >= 0 && p.Action < len(r.OneWay)
}

func newLearner(ctx context.Context, r Records) (*learner, error) {
	l := &learner{Records: r, ctx: ctx, ends: []int{0, r.States}}
	periods := 0
	for _, asset := range r.Assets {
		periods += len(asset)
		for _, p := range asset {
			if !r.allows(p) {
				return nil, fmt.Errorf("the record %+v names a reading, an action or a state that there is not", p)
			}
		}
	}
	for _, size := range []struct {
		noun        string
		found, most int
	}{
		{"states", r.States, MaxLearnedStates},
		{"readings", r.Readings, MaxLearnedReadings},
		{"actions", len(r.OneWay), MaxLearnedActions},
		{"periods", periods, MaxLearnedPeriods},
	} {
		if size.found < 1 || size.found > size.most {
			return nil, fmt.Errorf("found %d %s; learning takes from 1 to %d", size.found, size.noun, size.most)
		}
	}
	for row := range r.States * (1 + len(r.OneWay)) {
		width := r.States
		if row < r.States {
			width = r.Readings
		}
		l.ends = append(l.ends, l.size()+width)
	}
	l.work = periods * r.States * (r.States + 4)
	return l, nil
}

func (l *learner) size() int { return l.ends[len(l.ends)-1] }

func (l *learner) rows() int { return len(l.ends) - 1 }

func (l *learner) row(x []float64, i int) []float64 { return x[l.ends[i]:l.ends[i+1]] }

func (l *learner) sensorRow(state int) int { return 1 + state }

func (l *learner) transitionRow(action, state int) int { return 1 + (1+action)*l.States + state }

// initialModel is a model in which worse states give worse readings and wear is slow. Later starts add noise.
func (l *learner) initialModel(rng *rand.Rand, start int) []float64 {
	x := make([]float64, l.size())
	place := func(i, n int) float64 { return (float64(i) + 0.5) / float64(n) }
	for s := range l.States {
		x[s] = math.Pow(0.3, float64(s))
		for o := range l.Readings {
			distance := math.Abs(place(s, l.States) - place(o, l.Readings))
			l.row(x, l.sensorRow(s))[o] = math.Exp(-1.5 * float64(l.States) * distance)
		}
		for a, oneWay := range l.OneWay {
			row := l.row(x, l.transitionRow(a, s))
			for to := range row {
				if !oneWay {
					row[to] = math.Pow(0.5, float64(to))
				} else if to >= s {
					row[to] = math.Pow(0.2, float64(to-s))
				}
			}
		}
	}
	for i := range x {
		x[i] *= math.Exp(0.3 * float64(start) * rng.NormFloat64())
	}
	return l.normaliseRows(x, nil)
}

// normaliseRows makes each row of counts sum to 1, in place. A row with none is taken from before.
func (l *learner) normaliseRows(counts, before []float64) []float64 {
	for i := range l.rows() {
		row := l.row(counts, i)
		if floats.Sum(row) > 1e-200 {
			floats.Scale(1/floats.Sum(row), row)
		} else {
			copy(row, l.row(before, i))
		}
	}
	return counts
}

// squarem is SQUAREM (Varadhan and Roland): it takes two EM steps, and extrapolates along their path. It
// returns the new model, and a log-likelihood that it reaches at least.
func (l *learner) squarem(x []float64) ([]float64, float64) {
	step := func(x []float64) ([]float64, float64) {
		counts, logLikelihood := l.expectedCounts(x)
		return l.normaliseRows(counts, x), logLikelihood
	}
	first, _ := step(x)
	second, logLikelihood := step(first)
	change := make([]float64, len(x))
	curvature := make([]float64, len(x))
	for i := range x {
		change[i] = first[i] - x[i]
		curvature[i] = second[i] - 2*first[i] + x[i]
	}
	extrapolated := make([]float64, len(x))
	for length := min(floats.Norm(change, 2)/floats.Norm(curvature, 2), 200); length > 1.5; length /= 4 {
		for i := range x {
			extrapolated[i] = max(x[i]+2*length*change[i]+length*length*curvature[i], second[i]/10)
		}
		next, reached := step(l.normaliseRows(extrapolated, x))
		if reached >= logLikelihood {
			return next, reached
		}
	}
	return second, logLikelihood
}
