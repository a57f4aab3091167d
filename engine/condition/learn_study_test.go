package condition

import (
	"slices"
	"testing"

	"overhaul/model"
)

// neverWorn is a model whose records show no wear in 9 periods, and no wrong reading.
func neverWorn() *Learned {
	row := func(chances ...float64) Row { return Row{Chances: chances, Cases: 9} }
	l := &Learned{
		Start:      row(1, 0),
		Sensor:     []Row{row(1, 0), row(0, 1)},
		Transition: [][]Row{{row(1, 0), row(0, 1)}},
	}
	l.AddRenewal()
	return l
}

func TestOnlyAGaugeHasNothingRuledOut(t *testing.T) {
	// A tenth of a case in 9 + 1 is 0.01, and 0.01/1.01 is 0.0099.
	for _, c := range []struct{ limits, sensor, wear []float64 }{
		{nil, []float64{1, 0}, []float64{1, 0}},
		{[]float64{4.5}, []float64{0.9999, 0.0001}, []float64{0.9901, 0.0099}},
	} {
		study := &model.Condition{Limits: c.limits, Actions: make([]model.Action, 2)}
		err := neverWorn().Fill(study, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		wear := study.Actions[0].Transition[0]
		if !slices.Equal(study.Sensor[0], c.sensor) || !slices.Equal(wear, c.wear) {
			t.Errorf("with the limits %v, a new unit reads %v and wears by %v", c.limits, study.Sensor[0], wear)
		}
		renewed := study.Actions[1].Transition[1]
		if !slices.Equal(renewed, []float64{1, 0}) {
			t.Errorf("a renewal leaves a worn unit at %v", renewed)
		}
	}
}

func TestAFailureGetsNoPseudoCount(t *testing.T) {
	l := neverWorn()
	histories := [][]Record{{{State: 0}, {State: 0}, {State: 1, Reading: 1}}}
	err := l.AddFailedState(t.Context(), histories, []bool{true}, 0)
	if err != nil {
		t.Fatal(err)
	}
	study := &model.Condition{Limits: []float64{4.5}, Actions: make([]model.Action, 2)}
	err = l.Fill(study, histories, 0)
	wear := study.Actions[0].Transition[0]
	if err != nil || !slices.Equal(wear, []float64{0.9901, 0.0099, 0}) {
		t.Errorf("a new unit wears by %v: %v", wear, err)
	}
}

func TestAnActionThatNoReadingFollowsIsBlind(t *testing.T) {
	study := &model.Condition{Actions: make([]model.Action, 2)}
	history := []Record{{Reading: Unknown}, {Reading: 1, Action: 1}, {Reading: Unknown}}
	err := neverWorn().Fill(study, [][]Record{history, nil}, 0)
	if err != nil || !study.BlindStart || study.Actions[0].Blind || !study.Actions[1].Blind {
		t.Errorf("got %+v: %v", study, err)
	}
}

func TestAStudyWithOtherActionsIsNotFilled(t *testing.T) {
	err := neverWorn().Fill(&model.Condition{Actions: make([]model.Action, 3)}, nil, 0)
	if err == nil {
		t.Error("three actions took the transitions of two")
	}
}
