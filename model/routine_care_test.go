package model_test

import (
	"testing"

	"overhaul/model"
)

func TestRoutineCareIsKeptInAScenariosFile(t *testing.T) {
	const text = "format = 1\nstudy = 'interval'\nlife = { distribution = 'weibull', shape = 2, scale = 9 }\n" +
		"cost = { preventive = 1, failure = 5 }\nfit.models = ['as-new']\n"
	for _, care := range model.RoutineCares() {
		s, err := model.Decode([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		care.Mark(&s.Fit)
		s, err = model.Decode(s.Encode())
		if err != nil || s.Fit.RoutineCare() != care || s.Fit.Models[0] != "as-new" {
			t.Errorf("%s: got %+v, %v", care, s, err)
		}
	}
}
