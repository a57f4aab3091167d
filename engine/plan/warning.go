package plan

import (
	"cmp"
	"slices"

	"overhaul/engine/forecast"
	"overhaul/model/records"
)

const (
	// alarmToFailure is the hours past an alarm or a defect that are charged as one more failure.
	alarmToFailure = 4 * week
	// negligibleChance is the chance of an alarm that is too small to rank a job by.
	negligibleChance = 0.001
	// warningQuantiles is how many equally likely times stand for the time of an alarm.
	warningQuantiles = 16
)

// warning is a sign of trouble: an open defect, or a gauge that is heading for its alarm limit, or for its
// alert limit if it has no other.
type warning struct {
	reason   Reason
	due      float64                 // the early end of the range of its time
	progress float64                 // the share of the way from the first reading to the limit
	chanceBy func(t float64) float64 // that the limit has been reached
	times    []float64               // equally likely times at which it is
}

func certain(float64) float64 { return 1 }

// warnings lists the signs of trouble on an asset whose policy gives a job.
func (outlook *Outlook) warnings(job *Job, o Options) (all []warning) {
	events, _ := outlook.Asset.Timeline(o.Now)
	for i := len(events) - 1; i >= 0 && events[i].Type == records.Inspection && events[i].Defect; i-- {
		found := o.hours(events[i].Start)
		all = []warning{{reason: ByDefect, due: found, progress: 1, chanceBy: certain, times: []float64{found}}}
	}
	monitored, _ := outlook.unit.(*monitoredUnit)
	for _, w := range outlook.Watches {
		last := w.Last()
		if last.Outlook != forecast.Ahead && last.Outlook != forecast.Reached {
			continue
		}
		// Where only the earlier units say that the limit will come, later readings will give notice in time.
		if !w.worsening && o.hours(last.Earliest) > alarmToFailure {
			continue
		}
		// A rule on this gauge has weighed its readings, and gives way only if the limit is likely to come first.
		if monitored != nil && monitored.gauge == w.Gauge && (job.due <= 0 || o.hours(last.Time) >= job.due) {
			continue
		}
		sign := warning{reason: ByReading, due: o.hours(last.Earliest), progress: w.progress()}
		sign.chanceBy = w.last.ChanceBy
		for i := range warningQuantiles {
			sign.times = append(sign.times, w.last.Quantile((float64(i)+0.5)/warningQuantiles))
		}
		if sign.due < farthest {
			all = append(all, sign)
		}
	}
	return all
}

// heed lets the soonest warning bring a job forward, and notes the chance of an alarm by each of two times.
func (outlook *Outlook) heed(warnings []warning, job *Job, riskBy, waitUntil float64) {
	if len(warnings) == 0 {
		return
	}
	soonest := slices.MinFunc(warnings, func(a, b warning) int { return cmp.Compare(a.due, b.due) })
	if soonest.due < max(job.due, alarmToFailure) {
		outlook.Priority = max(outlook.Priority, 100*outlook.Asset.Criticality*soonest.progress)
	}
	outlook.bringForward(job, soonest)
	for _, w := range warnings {
		outlook.AlarmChance = known(max(outlook.AlarmChance.Value, w.chanceBy(riskBy)))
		chance := w.chanceBy(waitUntil)
		if chance >= negligibleChance && (job.Reason == w.reason || job.due < waitUntil) {
			outlook.alarmWhileWaiting = max(outlook.alarmWhileWaiting, chance)
		}
	}
}

// bringForward moves a job to the time of a warning, if it is not sooner already. From then on a delay is
// charged the chance of the alarm as a failure, and the time spent past the alarm as well.
func (outlook *Outlook) bringForward(job *Job, w warning) {
	byPolicy := job.extra
	policyDue := job.due
	from := max(0, w.due)
	moved := w.due < job.due || job.Type == records.Inspection && w.due <= 0 // inspecting again mends nothing
	if moved {
		job.due = w.due
		job.at = from
		job.Reason = w.reason
	}
	if outlook.unit == nil {
		return
	}
	if moved {
		outlook.unit.makeRepair(job)
	}
	onLine, ok := outlook.unit.(*lineUnit)
	if moved && ok {
		onLine.useEarlierStop(job)
	}
	early := earlyCost(job, from)
	job.extra = func(t float64) float64 {
		cost := outlook.failureCost * w.failuresBetween(from, t)
		if !moved || t > policyDue {
			return cost + byPolicy(t)
		}
		return cost + early(t)
	}
}

// failuresBetween is how many failures a delay from one time to another is charged.
func (w warning) failuresBetween(from, to float64) float64 {
	if to <= from {
		return 0
	}
	past := 0.0
	for _, t := range w.times {
		past += max(0, to-max(from, t)) / float64(len(w.times))
	}
	return max(0, w.chanceBy(to)-w.chanceBy(from)) + past/alarmToFailure
}

// earlyCost charges a job that is done before a time for the share of its cycle that it throws away.
func earlyCost(job *Job, due float64) func(t float64) float64 {
	perHour := job.Cost.Value / max(week, due-job.began)
	return func(t float64) float64 { return max(0, perHour*(due-t)) }
}
