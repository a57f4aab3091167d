package plan

import (
	"context"
	"math"

	"overhaul/model/records"
)

// unit is an asset under its policy, as it stands now. There is one kind for each kind of solver.Policy:
// state for PMs and replacements, inspectedUnit, monitoredUnit and lineUnit.
type unit interface {
	// firstJob is the next job by the policy. It is due at +Inf if there is none.
	firstJob(o Options) *Job
	// jobAfter is the job that follows one, if that is done at its planned time and nothing fails.
	jobAfter(j *Job) *Job
	// makeRepair turns the first job into the work that a defect or an alarm calls for.
	makeRepair(j *Job)
	// failureChance is the chance of a failure in the next t hours with no work, given that the unit runs now.
	failureChance(t float64) float64
	// usage is the work that the unit will take, given its planned jobs: one item for each kind of spare.
	usage(jobs []*Job) []usage
}

// usage is the work on one kind of part, and the spares that it takes.
type usage struct {
	spare  string // the part's name; "" for the asset's class, or the asset if it has none
	fill   func(ctx context.Context, months monthlyWork)
	demand func(ctx context.Context, hours float64) count // the spares used within a time from now
}

func noExtraCost(float64) float64 { return 0 }

// noJob stands for the job of an asset on which nothing is planned.
func noJob() *Job {
	return &Job{Type: records.PM, Reason: ByPolicy, Status: Open, due: math.Inf(1), extra: noExtraCost}
}

// firstTime is when the first of some jobs is done, or +Inf if there are none.
func firstTime(jobs []*Job) float64 {
	if len(jobs) == 0 {
		return math.Inf(1)
	}
	return jobs[0].at
}

// plannedDemand is the demand of a usage in which only planned jobs take spares, so that it is certain.
func plannedDemand(fill func(context.Context, monthlyWork)) func(context.Context, float64) count {
	return func(ctx context.Context, hours float64) count {
		whole := monthlyWork{months: make([]Month, 1), edges: []float64{0, hours}}
		fill(ctx, whole)
		return exactly(whole.months[0].Spares)
	}
}

// fromStart shifts the extra cost of a job whose cycle starts at a later time than now.
func fromStart(start float64, extra func(t float64) float64) func(t float64) float64 {
	return func(t float64) float64 { return extra(t - start) }
}
