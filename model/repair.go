package model

import "math"

// Repair is what the i-th PM does to the unit.
type Repair struct {
	AgeFactor    Factor // a_i, from 0 to 1
	HazardFactor Factor // b_i, above 0
	Memory       string // Kijima1, Kijima2 or Last

	asRemoved bool // the user gave the share of wear removed, 1 - a
}

// What a unit remembers after PM i, with virtual age v, hazard multiplier m and cycle length T.
const (
	Kijima1 = "kijima1" // v + a·T and m·b
	Kijima2 = "kijima2" // a·(v + T) and m·b
	Last    = "last"    // a·T and b
)

var (
	memories     = []string{Kijima1, Kijima2, Last}
	memoryLabels = []string{"cuts the latest wear", "cuts all the wear", "forgets older wear"}
)

func (r *Repair) describe(f *form) {
	r.describeAge(f)
	f.factor(&r.HazardFactor, Field{Key: "repair.hazard_factor", Label: "Hazard", Symbol: "b", Range: hazardFactor,
		Step: 0.05,
		Help: "PM i multiplies the hazard by this: 1 does no harm. A number, list or formula."})
	f.choice(&r.Memory, Field{Key: "repair.memory", Label: "Memory", Choices: memories, Labels: memoryLabels,
		Help: "A PM cuts the last cycle's age (kijima1), all age (kijima2), or forgets (last)"})
	if !f.givenOnly { // a file says this by the key that it has
		way := Field{Key: "repair.stated", Label: "Stated by", Choices: repairWays, Labels: repairWayLabels,
			Blank: repairWays[0], Optional: true, Rare: true,
			Help: "Give a PM's effect by the age that it leaves, or the wear that it removes."}
		f.add(&way, ChoiceField, (*repairWaySlot)(r))
	}
}

// isByWearRemoved reports whether the age factor is stated as the share of wear removed, which only one number can be.
func (r *Repair) isByWearRemoved() bool {
	_, isNumber := r.AgeFactor.Value.(Number)
	return r.asRemoved && isNumber
}

var (
	repairWays      = []string{"kept", "removed"}
	repairWayLabels = []string{"age kept", "wear removed"}
)

// describeAge adds the age factor, in either of the two ways to state it.
func (r *Repair) describeAge(f *form) {
	removed := Field{Key: "repair.wear_removed", Label: "Wear removed", Unit: Share, Range: probability, Step: 0.05,
		Help: "The share of wear that a PM removes, 1 - a: 100% as new, 0% as old."}
	f.addWay(&removed, NumberField, (*wearRemovedSlot)(r), r.isByWearRemoved())
	kept := Field{Key: "repair.age_factor", Label: "Age kept", Symbol: "a", Unit: Share, Range: probability, Step: 0.05,
		Help: "The share of age that PM i leaves: 0 as new, 1 as old. Number, list or formula"}
	f.addWay(&kept, FactorField, (*ageKeptSlot)(r), !r.isByWearRemoved())
}

// The slots of the age factor. Putting a value into one of the first two states the factor in that way.
type (
	ageKeptSlot     Repair
	wearRemovedSlot Repair
	repairWaySlot   Repair
)

func (s *ageKeptSlot) get() Value { return s.AgeFactor.Value }

func (s *ageKeptSlot) put(v Value) {
	s.AgeFactor.Value = v
	s.asRemoved = false
}

// get takes a list or a formula at the first PM.
func (s *wearRemovedSlot) get() Value { return complement(s.AgeFactor.First(1)[0]) }

func (s *wearRemovedSlot) put(v Value) {
	s.AgeFactor.Value = complement(float64(orZero[Number](v)))
	s.asRemoved = true
}

// complement returns 1 - share to 15 decimals, so that 0.7 gives 0.3. What is no share counts as 0.
func complement(share float64) Number {
	if !probability.Holds(share) {
		return 1
	}
	return Number(math.Round((1-share)*1e15) / 1e15)
}

func (s *repairWaySlot) get() Value {
	if (*Repair)(s).isByWearRemoved() {
		return Text(repairWays[1])
	}
	return Text("")
}

func (s *repairWaySlot) put(v Value) {
	if v == nil {
		s.asRemoved = false
		return
	}
	removed := (*wearRemovedSlot)(s)
	removed.put(removed.get())
}
