package shutdown

import (
	"math"

	"overhaul/engine/life"
)

// history is a discrete-event simulation of a line under the rule of an Opportunity.
type history struct {
	line   *Line
	policy Policy
	share  float64
	units  []unitState

	now, cost float64
	stop      int     // the number of the next planned stop
	lastStop  float64 // the time of the one before it
	record    func(Event)
}

// unitState is the unit that is now fitted as one part.
type unitState struct {
	*part
	index         int
	multiple, due int // k, and the number of the stop at which its job falls
	fitted, fails float64
	quantiles     []float64 // of a random life

	// Its next life comes from the random number at this place in the part's own stream. Each planned job moves
	// to a place of its own, so that runs with other shares give the part the same lives after that job.
	stream, place uint64
}

// Event is the renewal of one part.
type Event struct {
	Time float64
	Part int
	Kind EventKind
}

// EventKind says why a part was renewed.
type EventKind int

// The kinds of event.
const (
	Breakdown      EventKind = iota
	PlannedRenewal           // at a planned stop
	EarlyRenewal             // at the breakdown of another part
)

// newHistory starts with every part new.
func (l *Line) newHistory(policy Policy, share float64, seed uint64) *history {
	h := &history{line: l, policy: policy, share: share, stop: 1, units: make([]unitState, len(l.parts))}
	for i := range h.units {
		u := &h.units[i]
		*u = unitState{part: &l.parts[i], index: i, multiple: policy.Multiple(i), due: policy.Multiple(i)}
		u.stream = splitMix(seed<<32 + uint64(i))
		if u.wear != nil {
			u.quantiles = u.wear.quantiles()
		}
		u.fails = u.drawLife()
	}
	return h
}

// History returns the first events of a result's plan from today to the horizon, up to most of them. With random
// lives it is one seeded sample.
func (r *Result) History(most int) (events []Event) {
	share := 1.0
	if r.Opportunity != nil {
		share = r.Opportunity.Share
	}
	h := r.Line.newHistory(r.Policy, share, searchEffort.seed)
	h.record = func(e Event) { events = append(events, e) }
	for i := range h.units {
		u := &h.units[i]
		u.fitted = -u.Used
		u.fails = u.life - u.Used
		if u.wear != nil {
			u.fails = u.scale * u.wear.TimeToAccrue(u.Used/u.scale, -math.Log1p(-u.uniform()))
		}
	}
	for len(events) < most && h.nextTime() <= r.Line.Horizon()*(1+1e-12) {
		h.step()
	}
	return events
}

func (h *history) firstToFail() *unitState {
	first := &h.units[0]
	for i := range h.units {
		if h.units[i].fails < first.fails {
			first = &h.units[i]
		}
	}
	return first
}

func (h *history) nextTime() float64 {
	return min(h.firstToFail().fails, h.lastStop+h.policy.Interval)
}

func (h *history) runUntil(end float64) {
	for h.nextTime() <= end {
		h.step()
	}
	h.now = end
}

// step goes to the next event. A stop at the very end of a life, within rounding, comes first.
func (h *history) step() {
	first := h.firstToFail()
	nextStop := h.lastStop + h.policy.Interval
	if first.fails < nextStop*(1-1e-12) {
		h.breakDown(first)
		return
	}
	h.now = nextStop
	loss := 0.0
	for i := range h.units {
		u := &h.units[i]
		if u.due == h.stop {
			loss = max(loss, u.loss)
			u.finishJob()
			h.renew(u, PlannedRenewal)
		}
	}
	h.cost += loss
	h.stop++
	h.lastStop = h.now
}

// breakDown renews a failed part, and the others that are past the share. The stop lasts as long as the slowest job.
func (h *history) breakDown(failed *unitState) {
	h.now = max(h.now, failed.fails)
	loss := failed.breakdown - failed.Cost
	share := h.share - 1e-9
	if h.share >= 1 {
		share = math.Inf(1)
	}
	sinceStop := (h.now - h.lastStop) / h.policy.Interval
	for i := range h.units {
		u := &h.units[i]
		past := h.now-u.fitted >= share*u.life
		if u.multiple > 0 {
			past = float64(h.stop-1-u.due+u.multiple)+sinceStop >= share*float64(u.multiple)
		}
		if past {
			u.finishJob()
		}
		if past && u != failed {
			loss = max(loss, u.loss)
			h.renew(u, EarlyRenewal)
		}
	}
	h.renew(failed, Breakdown)
	h.cost += loss
	if sinceStop >= share { // all that was due at the next stop is done
		h.stop++
		h.lastStop = h.now
	}
}

func (h *history) renew(u *unitState, kind EventKind) {
	h.cost += u.Cost
	if kind != Breakdown && h.line.study.Policy.Residual {
		h.cost += u.Cost * max(0, 1-(h.now-u.fitted)/u.life)
	}
	u.fitted = h.now
	u.fails = h.now + u.drawLife()
	if h.record != nil {
		h.record(Event{h.now, u.index, kind})
	}
}

func (u *unitState) finishJob() {
	if u.multiple > 0 {
		u.place = uint64(u.due) << 32
		u.due += u.multiple
	}
}

// drawLife is inverse transform sampling. It interpolates between tabulated quantiles where they are close.
func (u *unitState) drawLife() float64 {
	if u.wear == nil {
		return u.life
	}
	chance := u.uniform()
	x := chance * quantileCells
	cell := int(x)
	low, high := u.quantiles[cell], u.quantiles[cell+1]
	if high < 1.03*low {
		return u.scale * (low + (high-low)*(x-float64(cell)))
	}
	return u.scale * life.Quantile(u.wear.Distribution, chance)
}

// uniform returns the part's next random number, between 0 and 1.
func (u *unitState) uniform() float64 {
	const golden = 0x9e3779b97f4a7c15
	u.place++
	return (float64(splitMix(u.stream+u.place*golden)>>12) + 0.5) / (1 << 52)
}

// splitMix is the output function of SplitMix64, whose stream can be read at any place.
func splitMix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

const quantileCells = 512

func (w *standardLife) tabulateQuantiles() []float64 {
	quantiles := make([]float64, quantileCells+1)
	for i := 1; i < quantileCells; i++ {
		quantiles[i] = life.Quantile(w.Distribution, float64(i)/quantileCells)
	}
	quantiles[quantileCells] = math.Inf(1)
	return quantiles
}
