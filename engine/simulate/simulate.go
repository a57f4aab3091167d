// Package simulate plays a policy with random failures, and counts what it costs. An engine supplies the
// Process, which shares no cost code with that engine's formulas, so each can be held against the other.
package simulate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/parallel"
	"overhaul/model/preempt"
)

// Process is a policy that can be played.
type Process struct {
	// Run plays one stretch that is independent of all others, such as a life from new to replacement,
	// and returns its length. It is called from several goroutines at once.
	Run func(*rand.Rand, *Log) (length float64)
	// Discount is the continuous rate per time unit.
	Discount float64
	// Total asks for the mean cost of a run, in place of the long-run cost per time unit.
	Total bool
	// Noun is what one run is called: "life", "horizon".
	Noun string
}

// Options say how much to play.
type Options struct {
	Seed     uint64
	Runs     int     // from 2 to MaxRuns
	Period   float64 // the stretch of time whose cost is sampled, such as a year; 0 samples each run
	Progress func(done float64)
}

// MaxRuns is the most runs that Play takes.
const MaxRuns = 10_000_000

// Outcome is what a simulation found. The same seed gives the same outcome on any number of cores.
type Outcome struct {
	Mean, Low, High float64 // the cost, and its 95% interval

	// Costs are those of whole periods, not discounted, as runs follow each other. If Period is 0, or a
	// run is a Total, or too few periods were played, they are those of each run.
	Costs    []float64
	ByPeriod bool

	Sample []Event // the first run, in order of time; or the first few on end, if it has too little to show
	Length float64 // of the sample
	Shown  int     // the runs in it
}

// Each chunk of runs has its own stream of random numbers, and is one chain in time.
const (
	chunks     = 20
	maxPeriods = 5000 // in a chunk

	fewEvents, sampleRuns = 3, 12
)

// Play simulates a process.
func Play(ctx context.Context, p Process, o Options) (Outcome, error) {
	if o.Runs < 2 || o.Runs > MaxRuns {
		return Outcome{}, fmt.Errorf("found %d runs; it takes from 2 to %d", o.Runs, MaxRuns)
	}
	var out Outcome
	costs, spans, periods := make([]float64, o.Runs), make([]float64, o.Runs), make([]calendar, chunks)
	err := parallel.Each(ctx, chunks, o.Progress, func(chunk int) error {
		rng, log := rand.New(rand.NewPCG(o.Seed, uint64(chunk))), &Log{}
		short := false
		for i := chunk * o.Runs / chunks; i < (chunk+1)*o.Runs/chunks && preempt.Check(ctx) == nil; i++ {
			log.events, log.accruals = log.events[:0], log.accruals[:0]
			length := p.Run(rng, log)
			if log.full() {
				return fmt.Errorf("one %s has too many events to simulate; the limit is %d", p.Noun, maxEvents)
			}
			costs[i], spans[i] = log.cost(p.Discount), p.weigh(length)
			if i == 0 || chunk == 0 && short && i < sampleRuns {
				out.show(log, length)
				short = short || len(log.events) < fewEvents && !p.Total
			}
			if o.Period > 0 && !p.Total {
				periods[chunk].add(log, length, o.Period)
			}
		}
		return nil
	})
	if err != nil {
		return Outcome{}, err
	}
	slices.SortStableFunc(out.Sample, func(a, b Event) int { return cmp.Compare(a.Time, b.Time) })
	for _, c := range periods {
		out.Costs = append(out.Costs, c.whole(o.Period)...)
	}
	out.ByPeriod = len(out.Costs) >= 5*chunks
	if !out.ByPeriod {
		out.Costs = costs
	}
	out.Mean, out.Low, out.High = ratio(costs, spans)
	if math.IsNaN(out.High) || math.IsInf(out.High, 0) {
		return Outcome{}, errors.New("the simulated costs leave the range of numbers")
	}
	return out, nil
}

func (out *Outcome) show(log *Log, length float64) {
	for _, e := range log.events {
		e.Time += out.Length
		out.Sample = append(out.Sample, e)
	}
	out.Length, out.Shown = out.Length+length, out.Shown+1
}

// weigh is what a run counts for under the line of the ratio: its length, or (1 - exp(-rL))/r.
func (p Process) weigh(length float64) float64 {
	switch {
	case p.Total:
		return 1
	case p.Discount > 0:
		return -math.Expm1(-p.Discount*length) / p.Discount
	}
	return length
}

// ratio estimates E[cost]/E[span], with its interval by the delta method.
func ratio(costs, spans []float64) (mean, low, high float64) {
	n, time, squares := float64(len(costs)), floats.Sum(spans), 0.0
	mean = floats.Sum(costs) / time
	for i, cost := range costs {
		miss := cost - mean*spans[i]
		squares += miss * miss
	}
	half := numeric.Z95 * math.Sqrt(squares*n/(n-1)) / time
	return mean, mean - half, mean + half
}

// calendar adds up, period by period, the costs of runs that follow each other.
type calendar struct {
	clock float64
	costs []float64
}

func (c *calendar) add(log *Log, length, period float64) {
	// A cost on the very end of a period belongs to it, whatever the rounding.
	index := func(t float64) int { return int(max(0, min(maxPeriods, math.Ceil((c.clock+t)/period-1e-9)-1))) }
	if index(0) < maxPeriods {
		c.costs = append(c.costs, make([]float64, index(length)+1-len(c.costs))...)
		for _, e := range log.events {
			c.costs[index(min(e.Time, length))] += e.Cost
		}
		for _, a := range log.accruals {
			for i := index(a.from); i <= index(min(a.to, length)); i++ {
				c.costs[i] += a.between(float64(i)*period-c.clock, float64(i+1)*period-c.clock)
			}
		}
	}
	c.clock += length
}

// whole leaves out the period that the last run ended in, unless it ended with it.
func (c calendar) whole(period float64) []float64 {
	if len(c.costs) == 0 {
		return nil
	}
	return c.costs[:int(min(c.clock/period+1e-9, maxPeriods, float64(len(c.costs))))]
}
