package solver

import "overhaul/engine/life"

// Policy is a solved maintenance policy of one unit, in the form from which the work plan takes its next job.
// Times and costs are in the scenario's units.
type Policy struct {
	Component string // its name, where the scenario has several
	Life      life.Distribution
	OnFailure FailureEffect

	// ReplaceAt is N, the planned stop at which the unit is replaced; 0 if it never is.
	ReplaceAt int
	// Interval is the time from the start of a cycle to its planned stop; +Inf if there is none.
	Interval func(Cycle) float64
	// AfterPM is the cycle that follows a PM, done after running for a time. It is nil if a PM renews the unit.
	AfterPM func(c Cycle, ran float64) Cycle
	// MissProbability is the chance that a PM does nothing. AfterPM then gives the age as if all had missed.
	MissProbability float64

	PMCost          float64
	ReplacementCost float64
	FailureCost     float64
	OperatingSlope  float64 // cvt, the rise in the cost rate with the time since the last stop
}

// Cycle is a unit's condition just after a planned stop. Its hazard a time t later is Multiplier·h(Age + t).
type Cycle struct {
	PMs        int     // since the unit was new
	Age        float64 // the virtual age
	Multiplier float64 // 1 for a new unit
}

// FailureEffect is what a failure does to a unit and to its schedule.
type FailureEffect int

// The effects of a failure.
const (
	MinimalRepair    FailureEffect = iota // the unit is as old as before
	BlockReplacement                      // a new unit, on the old schedule
	AgeReplacement                        // a new unit, and a new schedule
)
