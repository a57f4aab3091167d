package solver

import "overhaul/engine/life"

// Policy is a solved maintenance policy of one unit, in the form from which the work plan takes its jobs.
// Times and costs are in the scenario's units.
//
// The jobs are PMs and replacements at the times that Interval gives, unless Inspection, Readings or Line is set.
// At most one of those three is, and each says which of the other members it needs.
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

	Inspection *Inspection
	Readings   *ReadingRule
	Line       *LinePart
}

// Inspection is a job that renews nothing: an inspection, or a test for a hidden failure. It falls due an
// Interval after the last inspection or renewal. Any other work on record is taken to renew the unit.
//
// Its Policy needs Life (the age at a hidden failure, or at a defect), ReplacementCost (of renewing a unit that
// an inspection finds faulty) and FailureCost.
type Inspection struct {
	Interval float64 // +Inf if inspecting does not pay
	Cost     float64 // of one inspection
	Test     bool    // it looks for a hidden failure, not for a defect

	// CostRate is the long-run cost rate at any interval above 0. The plan prices a delay with it.
	CostRate func(interval float64) float64
	// FailureChance is the chance of a failure within a time ahead, with no inspection before then. The unit has
	// an age, has shown no failure, and was last found sound (or was new) a time ago. A hidden failure since then
	// counts. If it is nil, the plan takes 1 - R(age + ahead)/R(age - ago) from Life.
	FailureChance func(age, ago, ahead float64) float64

	// In the long run at Interval, per unit of time: all renewals, and those of them that follow a failure.
	RenewalRate, FailureRate float64
}

// ReadingRule chooses the action from a unit's readings. A period is one unit of the scenario's time.
// Its Policy needs PMCost and FailureCost, with which the plan prices a defect or an alarm.
type ReadingRule struct {
	// Unit is that of the readings, if the scenario names one. It picks the gauge where an asset has several.
	Unit string
	// Advise follows the history of a unit from its last renewal up to an age. The history is in order of age.
	// It fails if a reading is of no class that the rule knows. It is safe for concurrent use.
	Advise func(history []Observation, limits Limits, age float64) (Advice, error)
}

// Observation is a reading of a unit, or a PM or repair that was done on it.
type Observation struct {
	Age   float64
	Value float64 // of a reading
	Work  bool    // it is work, not a reading
}

// Limits are a gauge's alert and alarm limits, which put its readings in classes where a rule has none of its own.
type Limits struct {
	Values  []float64 // those that are set, the alert first
	Falling bool      // lower readings are worse
}

// Advice is what a ReadingRule says of one unit. Its times count from now.
type Advice struct {
	Now      string  // the action to take now, which may be to run on
	Action   string  // the first action other than running on; "" if none is in sight
	Cost     float64 // expected, of that action
	Renews   bool    // it leaves the unit in the same condition whatever its wear was
	Inspects bool    // it only looks, and the unit wears as if it ran on

	// Time is the median time of that action, and Earliest to Latest its 95% range. All are 0 if it is due now,
	// and each is +Inf if it is out of sight.
	Time, Earliest, Latest float64
	// Repeat is the median time from one such action to the next, or +Inf.
	Repeat float64
	// ActionChance is the chance that the action has come by a time, and RepeatChance that the next has come
	// within a time of it. Both are nil if no action is in sight.
	ActionChance, RepeatChance func(t float64) float64

	// FailureChance is the chance of being in the worst state by a time, if the unit is left to run.
	FailureChance func(t float64) float64
	// WaitingCost is the expected extra cost of leaving the unit to run until a time, whatever is read.
	WaitingCost func(t float64) float64
}

// LinePart is a component of a line that stops at a regular interval to renew its parts. The policies of one
// scenario share their stops. A breakdown renews the part and leaves the stops as they are.
//
// Its Policy needs Component, ReplacementCost (with the part's share of the stop), FailureCost, and Life unless
// FixedLife is set.
type LinePart struct {
	StopInterval float64 // W; +Inf if the line has no planned stops
	Multiple     int     // the part is renewed at every k-th stop; 0 if it runs to failure
	Duration     float64 // of its job; a stop lasts as long as its longest
	Used         float64 // the life that it has used, by the scenario
	FixedLife    float64 // the age at which it fails, or 0 if its life is random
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
