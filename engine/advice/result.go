package advice

import (
	"bytes"
	"encoding/json"
	"fmt"

	"overhaul/engine/internal/describe"
	"overhaul/engine/sequential"
)

type adviceJSON struct {
	Interval       *float64      `json:"interval"`
	Cycles         int           `json:"cycles"`
	CostRate       float64       `json:"cost_rate"`
	MeanRegret     float64       `json:"mean_regret"`
	PMPays         float64       `json:"pm_pays"`
	Information    float64       `json:"information_value"`
	InformationPer *float64      `json:"information_value_per_year"`
	Disagree       bool          `json:"models_disagree"`
	Models         []opinionJSON `json:"models"`
}

type opinionJSON struct {
	Model       string   `json:"model"`
	Probability float64  `json:"probability"`
	Interval    *float64 `json:"interval"`
	Cycles      int      `json:"cycles"`
}

// Result is the study's JSON object, with the member "advice". That of a sequential study also gains "interval", the
// time to the first stop, so that a fit's policy has one whichever study it leads to.
func (s *Solution) Result() (json.RawMessage, error) {
	result, err := s.Solution.Result()
	if err != nil {
		return nil, err
	}
	a := s.Advice
	opinions := s.Opinions()
	member := adviceJSON{
		Interval:    describe.FiniteOrNull(a.Interval),
		Cycles:      a.Cycles,
		CostRate:    a.Cost,
		MeanRegret:  a.MeanRegret,
		PMPays:      a.PMPays,
		Information: a.MeanLoss,
		Disagree:    Disagree(opinions),
	}
	year := s.problem.scenario.Units.Year()
	if year > 0 {
		member.InformationPer = new(a.MeanLoss * year)
	}
	for _, o := range opinions {
		interval := describe.FiniteOrNull(o.Interval)
		member.Models = append(member.Models, opinionJSON{o.Model, o.Probability, interval, o.Cycles})
	}
	members := bytes.TrimSuffix(result, []byte("}"))
	own, isSequential := s.Solution.(*sequential.Solution)
	if isSequential {
		first, _ := json.Marshal(describe.FiniteOrNull(own.Solved.Cycles[0].Interval)) // a finite number or nil
		members = fmt.Appendf(members, `,"interval":%s`, first)
	}
	encoded, err := json.Marshal(member)
	return fmt.Appendf(members, `,"advice":%s}`, encoded), err
}
