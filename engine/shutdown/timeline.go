package shutdown

import (
	"math"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
)

// fromToday is a part as it stands today, with the life that it has used.
type fromToday struct {
	*part
	ends []float64 // when a random life first ends, at equally likely times
}

func (l *Line) fromToday(i int) fromToday {
	p := fromToday{part: &l.parts[i]}
	if p.wear != nil && p.Used > 0 {
		p.ends = make([]float64, 32)
		for q := range p.ends {
			chance := (float64(q) + 0.5) / float64(len(p.ends))
			p.ends[q] = p.scale * p.wear.TimeToAccrue(p.Used/p.scale, -math.Log1p(-chance))
		}
	}
	return p
}

// after adds up f, of the time since the first failure, over the chance that this has come by t.
func (p fromToday) after(t float64, f func(since float64) float64) float64 {
	sum := 0.0
	count := 0.0
	for _, end := range p.ends {
		if end < t {
			sum += f((t - end) / p.scale)
			count++
		}
	}
	if count == 0 {
		sum = f(0)
		count = 1
	}
	return (1 - p.survives(t)) * sum / count
}

func (p fromToday) survives(t float64) float64 {
	return math.Exp(-life.Accrued(p.wear, p.Used/p.scale, t/p.scale))
}

// Sawtooth returns the unused value that a first stop would throw away of a part, by its time from today.
func (l *Line) Sawtooth(part int) func(t float64) float64 {
	p := l.fromToday(part)
	left := func(t float64) float64 { return p.wear.residual(t, p.wear.failures(t)) }
	return func(t float64) float64 {
		switch {
		case p.wear == nil:
			return p.Cost * max(0, min(1, failuresBefore(t+p.Used, p.life)+1-(t+p.Used)/p.life))
		case p.Used == 0:
			return p.Cost * left(t/p.scale)
		}
		return p.Cost * (p.survives(t)*max(0, 1-(t+p.Used)/p.life) + p.after(t, left))
	}
}

// Breakdowns returns the first times, up to most of them, at which a part breaks between today and the
// horizon. A random life has one wherever its expected count passes ½, 1½, 2½ and so on.
func (l *Line) Breakdowns(policy Policy, part, most int) (times []float64) {
	const mostCycles = 100_000
	p := l.fromToday(part)
	horizon := l.Horizon()
	cycle := math.Inf(1)
	k := policy.Multiple(part)
	if k > 0 {
		cycle = float64(k) * policy.Interval
	}
	var start, count float64
	for n := 0; start < horizon && n < mostCycles && len(times) < most; n++ {
		length := min(cycle, horizon-start)
		if p.wear == nil {
			for k := 1.0; k <= failuresBefore(length+p.Used, p.life) && len(times) < most; k++ {
				times = append(times, start+k*p.life-p.Used)
			}
		} else {
			total := count + p.expected(length)
			for next := float64(len(times)) + 0.5; next <= total && len(times) < most; next++ {
				excess := func(t float64) float64 { return count + p.expected(t) - next }
				times = append(times, start+numeric.Root(excess, 0, length, 1e-4*min(length, p.life)))
			}
			count = total
		}
		start += cycle
		if n == 0 {
			renewed := *p.part
			spec := *p.Part
			spec.Used = 0
			renewed.Part = &spec
			p = fromToday{part: &renewed}
		}
	}
	return times
}

func (p fromToday) expected(t float64) float64 {
	if p.Used == 0 {
		return p.wear.failures(t / p.scale)
	}
	return p.after(t, func(since float64) float64 { return 1 + p.wear.failures(since) })
}
