package plan

import (
	"math"
	"slices"
)

// Spares is the new units that a class will use, or an asset that has no class, or a part of a line.
type Spares struct {
	Name    string
	ByMonth []float64 // the expected use

	// Stock is the fewest units that last the lead time with the chance Options.Service.
	Stock float64
	// LeadTimeUse is the expected use within the lead time.
	LeadTimeUse float64
	// Levels are stocks from one that is all but sure to run out to one that is all but sure not to. Stock is one.
	Levels []StockLevel
}

// StockLevel is a number of spares, and the chance that more than that are needed within the lead time.
type StockLevel struct {
	Stock, RunOut float64
}

// RunOut is the chance that the Stock does not last the lead time.
func (s Spares) RunOut() float64 {
	at := slices.IndexFunc(s.Levels, func(level StockLevel) bool { return level.Stock == s.Stock })
	if at < 0 {
		return 0
	}
	return s.Levels[at].RunOut
}

const (
	levelTail  = 0.001 // the chance beyond each end of the levels
	mostLevels = 200   // a wider range is listed in larger steps
)

// setStock finds the stock, and the levels around it, for a demand.
func (s *Spares) setStock(demand count, service float64) {
	s.LeadTimeUse = demand.mean
	s.Stock = demand.quantile(service)
	low := min(s.Stock, max(0, demand.quantile(levelTail)-1))
	high := max(s.Stock, demand.quantile(1-levelTail))
	step := max(1, math.Ceil((high-low)/mostLevels))
	for i := -math.Floor((s.Stock - low) / step); i <= math.Ceil((high-s.Stock)/step); i++ {
		stock := s.Stock + i*step
		s.Levels = append(s.Levels, StockLevel{Stock: stock, RunOut: demand.above(stock)})
	}
}
