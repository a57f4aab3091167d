package model

// Repair is what the i-th PM does to the unit.
type Repair struct {
	AgeFactor    Factor // a_i, from 0 to 1
	HazardFactor Factor // b_i, above 0
	Memory       string // Kijima1, Kijima2 or Last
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
	f.factor(&r.AgeFactor, Field{Key: "repair.age_factor", Label: "Age kept", Symbol: "a", Unit: Share,
		Range: probability, Step: 0.05,
		Help: "The share of age that PM i leaves: 0 as new, 1 as old. Number, list or formula"})
	f.factor(&r.HazardFactor, Field{Key: "repair.hazard_factor", Label: "Hazard", Symbol: "b", Range: hazardFactor,
		Step: 0.05,
		Help: "PM i multiplies the hazard by this: 1 does no harm. A number, list or formula."})
	f.choice(&r.Memory, Field{Key: "repair.memory", Label: "Memory", Choices: memories, Labels: memoryLabels,
		Help: "A PM cuts the last cycle's age (kijima1), all age (kijima2), or forgets (last)"})
}
