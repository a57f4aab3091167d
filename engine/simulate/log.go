package simulate

import "math"

// maxEvents caps one run.
const maxEvents = 1_000_000

// Event is something that happened in a run.
type Event struct {
	Time float64
	Lane string // its row on a timeline, such as "failure"; "" for a cost that is not worth a mark
	Cost float64

	Failure bool // it befell the unit, and was not planned
}

// accrual is a cost that flows at rate + slope·(t - from).
type accrual struct{ from, to, rate, slope float64 }

// Log takes what happens in one run, in any order.
type Log struct {
	events   []Event
	accruals []accrual
}

// Add records an event. It returns false once the run is too long to go on with, and Run must then return.
func (l *Log) Add(e Event) bool {
	if !l.full() {
		l.events = append(l.events, e)
	}
	return !l.full()
}

// Pay is Add for an event that is not a failure.
func (l *Log) Pay(time float64, lane string, cost float64) bool {
	return l.Add(Event{Time: time, Lane: lane, Cost: cost})
}

// Fail is Add for a failure, in the lane "failure".
func (l *Log) Fail(time, cost float64) bool {
	return l.Add(Event{Time: time, Lane: "failure", Cost: cost, Failure: true})
}

// Accrue records a cost that flows between two times, at rate + slope·(t - from).
func (l *Log) Accrue(from, to, rate, slope float64) {
	if !l.full() && (rate != 0 || slope != 0) {
		l.accruals = append(l.accruals, accrual{from, to, rate, slope})
	}
}

func (l *Log) size() int  { return len(l.events) + len(l.accruals) }
func (l *Log) full() bool { return l.size() >= maxEvents }

// cost is the present value of the run at its start.
func (l *Log) cost(discount float64) (sum float64) {
	for _, e := range l.events {
		if discount == 0 {
			sum += e.Cost
		} else {
			sum += e.Cost * math.Exp(-discount*e.Time)
		}
	}
	for _, a := range l.accruals {
		sum += a.discounted(discount)
	}
	return sum
}

// between is the undiscounted cost within a stretch of time.
func (a accrual) between(from, to float64) float64 {
	from, to = max(from, a.from), min(to, a.to)
	return max(0, to-from) * (a.rate + a.slope*((from+to)/2-a.from))
}

// discounted integrates by Simpson's rule, on purpose: the formulas that a simulation checks use closed
// forms. Steps of 0.05/r keep the error under 1e-8, and nothing counts after 40/r.
func (a accrual) discounted(r float64) (sum float64) {
	if r == 0 {
		return a.between(a.from, a.to)
	}
	span := min(a.to-a.from, 40/r)
	steps := 1 + int(span*r/0.05)
	h := span / float64(steps)
	flow := func(t float64) float64 { return (a.rate + a.slope*t) * math.Exp(-r*(a.from+t)) }
	for i := range steps {
		t := float64(i) * h
		sum += h / 6 * (flow(t) + 4*flow(t+h/2) + flow(t+h))
	}
	return sum
}
