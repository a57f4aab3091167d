package phrase

// Guess is what a report says of an input that the user guessed. A study leaves a member at its zero value to take
// what all studies share.
type Guess struct {
	Words string // the input with its value: "10 years between failures"
	Rank  GuessRank
}

// GuessRank orders guesses by how far they move an answer, without solving again. An interval moves in proportion to
// the length of a warning or of a life, but only with a root of the ratio of the costs. What is done today does not
// move it at all.
type GuessRank int

// The ranks, from the guess to check first.
const (
	WarningTime GuessRank = iota + 1
	LifeLength
	WearPattern
	OtherInput
	CostInput
	PresentPlan
)
