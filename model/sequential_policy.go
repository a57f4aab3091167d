package model

// SequentialPolicy bounds the search, or fixes parts of the policy. Zero leaves a part to the search.
type SequentialPolicy struct {
	Rule           string
	Reliability    float64 // ends every cycle, whatever the rule
	Interval       float64 // likewise; if both are given, it counts under Periodic alone
	Cycles         int
	MaxCycles      int
	MinReliability float64

	// Times are those of all the stops since the unit was new, and override the choices above. The last is the
	// replacement. A formula gives the first Cycles of them.
	Times Factor

	// With BringForward, or a Window above 0, a failure within the window before a stop brings that stop forward.
	BringForward bool
	Window       float64
}

// The rules that end a cycle.
const (
	Threshold = "threshold" // at one reliability Rs
	Free      = "free"      // at a reliability of its own
	Periodic  = "periodic"  // after one interval T
)

var (
	stopRules      = []string{Threshold, Free, Periodic}
	stopRuleLabels = []string{"one reliability", "each cycle its own", "one interval"}
)

// BringsForward reports whether the policy has a window, fixed or left to the search.
func (p SequentialPolicy) BringsForward() bool { return p.BringForward || p.Window > 0 }

// FixedTimes returns the values of Times, or nil if that is blank.
func (p SequentialPolicy) FixedTimes() []float64 {
	switch times := p.Times.Value.(type) {
	case Number:
		return p.Times.First(1)
	case Numbers:
		return p.Times.First(len(times))
	case Text:
		return p.Times.First(p.Cycles)
	}
	return nil
}

// bringForwardSlot clears the window when it is switched off.
type bringForwardSlot SequentialPolicy

func (s *bringForwardSlot) get() Value { return Flag(SequentialPolicy(*s).BringsForward()) }

func (s *bringForwardSlot) put(v Value) {
	s.BringForward = bool(orZero[Flag](v))
	if !s.BringForward {
		s.Window = 0
	}
}

// windowSlot lets one setting choose the whole policy: 0 is no window, and a blank asks for the best.
type windowSlot SequentialPolicy

func (s *windowSlot) get() Value { return Number(s.Window) }

func (s *windowSlot) put(v Value) {
	s.Window = float64(orZero[Number](v))
	s.BringForward = v == nil || s.Window > 0
}

func (p *SequentialPolicy) describe(f *form) {
	f.choice(&p.Rule, Field{Key: "policy.rule", Label: "Rule", Choices: stopRules, Labels: stopRuleLabels,
		Help: "Stop at one reliability (threshold), each cycle's own (free), or one interval."})
	f.number(&p.Reliability, Field{Key: "policy.reliability", Label: "Threshold", Symbol: "Rs", Unit: Share, Step: 0.01,
		Blank: "best", Searched: true,
		Range: Range{Min: 1e-300, Max: 1, OpenMax: true}, Hidden: p.Rule != Threshold && p.Reliability == 0,
		Help: "Fixes the reliability at which to stop. Blank searches for the best."})
	f.number(&p.Interval, Field{Key: "policy.interval", Label: "Interval", Symbol: "T", Unit: Time, Range: positive,
		Blank: "best", Searched: true,
		Hidden: p.Rule != Periodic && p.Interval == 0,
		Help:   "Fixes the time from one stop to the next. Blank searches for the best."})
	f.integer(&p.Cycles, Field{Key: "policy.cycles", Label: "Cycles", Symbol: "N", Range: cycleCount,
		Blank: "best", Searched: true,
		Help: "Fixes the stop at which to replace. Blank searches for the best."})
	f.factor(&p.Times, Field{Key: "policy.times", Label: "Stop at", Unit: Time, Range: positive,
		Blank: "best", Searched: true, Optional: true, Rare: p.Times.Value == nil,
		Help: "Fixes each stop's time since new, as in [150, 270, 365]. The last replaces."})
	f.add(&Field{Key: "policy.bring_forward", Label: "Bring forward", Rare: !p.BringsForward(),
		Help: "A failure shortly before a planned stop triggers that stop at once."},
		FlagField, (*bringForwardSlot)(p))
	f.add(&Field{Key: "policy.window", Label: "Window", Symbol: "W", Unit: Time, Range: nonNegative,
		Blank: "best", Searched: p.BringsForward(), Hidden: !p.BringsForward(),
		Help: "How long before a stop a failure brings it forward. 0 is never."},
		NumberField, (*windowSlot)(p))
	f.number(&p.MinReliability, Field{Key: "policy.min_reliability", Label: "Lowest threshold", Unit: Share,
		Step: 0.01, Range: Range{Max: 1, OpenMax: true},
		Rare: true, Help: "The search tries no threshold Rs below this."})
	f.integer(&p.MaxCycles, Field{Key: "policy.max_cycles", Label: "Most cycles", Range: cycleCount,
		Rare: true, Help: "The search tries no more cycles N than this."})
}

// checkTimes refuses times that do not rise, or are too many.
func (p *SequentialPolicy) checkTimes() error {
	const key = "policy.times"
	if p.Times.Value == nil {
		return nil
	}
	times := p.FixedTimes()
	if len(times) == 0 {
		return Errorf(key, "%s needs policy.cycles, to say how many stops it gives", quoted(p.Times.Value))
	}
	if !cycleCount.Holds(float64(len(times))) {
		return Errorf(key, "found %d times; it takes %s", len(times), cycleCount)
	}
	err := p.Times.check(key, len(times), positive)
	if err != nil {
		return err
	}
	for i := 1; i < len(times); i++ {
		if times[i] <= times[i-1] {
			const text = "found %s after %s; each time counts from new, so it must be later than the one before"
			return Errorf(key, text, Number(times[i]), Number(times[i-1]))
		}
	}
	return nil
}
