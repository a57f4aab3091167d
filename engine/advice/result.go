package advice

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"overhaul/engine/internal/describe"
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
	// These members rest on the scenario's own life alone, and would hold a second recommendation.
	members, err := membersBut(result, "advised", "before_fading", "present", "present_plan")
	if err != nil {
		return nil, err
	}
	added := s.problem.adapter.addedMembers(s, s.presentMember())
	added.Advice = member
	encoded, err := json.Marshal(added)
	return slices.Concat([]byte("{"), members, encoded[min(1, len(encoded)):]), err
}

type addedJSON struct {
	*firstStopJSON
	Present     *presentJSON `json:"present,omitempty"`
	PresentPlan *presentJSON `json:"present_plan,omitempty"`
	Advice      adviceJSON   `json:"advice"`
}

type firstStopJSON struct {
	Interval *float64 `json:"interval"`
}

type presentJSON struct {
	Interval      float64  `json:"interval"`
	CostRate      float64  `json:"cost_rate"`
	SavingPerYear *float64 `json:"saving_per_year"`
}

// presentMember describes the present plan, or is nil if the scenario gives none.
func (s *Solution) presentMember() *presentJSON {
	if !(s.PresentCost > 0) {
		return nil
	}
	present := &presentJSON{Interval: s.problem.adapter.presentPlan().Interval, CostRate: s.PresentCost}
	year := s.problem.scenario.Units.Year()
	if year > 0 {
		present.SavingPerYear = new((s.PresentCost - s.Outlook.Cost) * year)
	}
	return present
}

// membersBut returns the members of a JSON object in their order, but for some, each followed by a comma.
func membersBut(object json.RawMessage, dropped ...string) (members []byte, err error) {
	decoder := json.NewDecoder(bytes.NewReader(object))
	_, err = decoder.Token()
	for err == nil && decoder.More() {
		var value json.RawMessage
		var token json.Token
		token, err = decoder.Token()
		if err == nil {
			err = decoder.Decode(&value)
		}
		name, _ := token.(string)
		if !slices.Contains(dropped, name) {
			members = fmt.Appendf(members, "%q:%s,", name, value)
		}
	}
	return members, err
}
