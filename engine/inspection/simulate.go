package inspection

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"overhaul/engine/life"
	"overhaul/engine/simulate"
	"overhaul/model"
)

// Process plays a plan with random lives, delays and misses. It shares no cost code with the formulas, so that
// each can be held against the other.
func (u *Unit) Process(plan Plan) (simulate.Process, error) {
	s := simulator{study: u.study, life: u.life, delay: u.delay, interval: plan.Interval}
	switch {
	case !u.hidden():
		return simulate.Process{Run: s.inspectedLife, Noun: "life"}, nil
	case plan.Never():
		return simulate.Process{}, errors.New("a device that is never tested stays failed for good; " +
			"fix policy.interval to simulate it")
	case u.study.System.Devices == 1:
		return simulate.Process{Run: s.testedLife, Noun: "life"}, nil
	}
	return simulate.Process{Run: s.testedGroup, Noun: "stretch"}, nil
}

// simulator plays one interval. Its methods that take only a generator and a log are each a simulate.Process.Run.
type simulator struct {
	study       model.Inspection
	life, delay life.Distribution
	interval    float64
}

// payInspections logs the first inspections of a run. Beyond a number that anyone would look at, the rest are one
// steady flow of the same total.
func (s simulator) payInspections(log *simulate.Log, lane string, count, each float64) {
	const mostLogged = 100
	for k := 1.0; k <= min(count, mostLogged); k++ {
		log.Pay(k*s.interval, lane, each)
	}
	if count > mostLogged {
		log.Accrue(mostLogged*s.interval, count*s.interval, each/s.interval, 0)
	}
}

func (s simulator) inspectedLife(rng *rand.Rand, log *simulate.Log) float64 {
	cost := s.study.Cost
	defect := life.Draw(s.life, rng)
	failure := defect + life.Draw(s.delay, rng)
	log.Pay(defect, "defect", 0)
	done := math.Floor(defect / s.interval)
	for (done+1)*s.interval <= failure {
		done++
		if rng.Float64() < s.study.Policy.Detection {
			s.payInspections(log, "inspection", done, cost.Inspection)
			log.Pay(done*s.interval, "repair", cost.Preventive)
			return done * s.interval
		}
	}
	s.payInspections(log, "inspection", done, cost.Inspection)
	log.Fail(failure, cost.Failure)
	return failure
}

// nextOutage draws the life of a device that is new at a test. It returns when it fails and when a test finds that,
// both counted in intervals.
func (s simulator) nextOutage(rng *rand.Rand, newAt float64) (failed, found float64) {
	lasts := life.Draw(s.life, rng) / s.interval
	return newAt + lasts, newAt + math.Floor(lasts) + 1
}

func (s simulator) testedLife(rng *rand.Rand, log *simulate.Log) float64 {
	cost := s.study.Cost
	failed, found := s.nextOutage(rng, 0)
	s.payInspections(log, "test", found, cost.Inspection)
	log.Fail(failed*s.interval, 0)
	log.Accrue(failed*s.interval, found*s.interval, cost.Unprotected, 0)
	log.Pay(found*s.interval, "repair", cost.Repair)
	return found * s.interval
}

// testedGroup plays a stretch of a few lives of redundant devices. They are seldom all new at once, so each device
// first runs unrecorded for a random 10 to 40 lives, which leaves it at an age typical of the long run.
func (s simulator) testedGroup(rng *rand.Rand, log *simulate.Log) float64 {
	type change struct {
		at      float64 // in intervals
		working int
	}
	cost := s.study.Cost
	system := s.study.System
	testsInLife := math.Ceil(s.life.Mean() / s.interval)
	end := 4 * testsInLife
	changes := []change{{at: end}}
	for range system.Devices {
		for newAt := -math.Floor((10 + 30*rng.Float64()) * testsInLife); newAt < end; {
			failed, found := s.nextOutage(rng, newAt)
			if found > 0 && failed < end {
				changes = append(changes, change{failed, -1}, change{found, 1})
				log.Fail(failed*s.interval, 0)
				log.Pay(found*s.interval, "repair", cost.Repair)
			}
			newAt = max(found, math.Nextafter(newAt, math.Inf(1)))
		}
	}
	s.payInspections(log, "test", end, float64(system.Devices)*cost.Inspection)
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.at, b.at) })
	working := system.Devices
	since := 0.0
	for _, c := range changes {
		if working < system.Needed {
			log.Accrue(since*s.interval, c.at*s.interval, cost.Unprotected, 0)
		}
		working += c.working
		since = c.at
	}
	return end * s.interval
}
