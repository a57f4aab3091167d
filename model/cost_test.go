package model_test

import (
	"slices"
	"strings"
	"testing"

	"overhaul/model"
)

const (
	intervalLife   = "format = 1\nstudy = 'interval'\nlife = {distribution = 'weibull', shape = 2, scale = 100}\n"
	sequentialLife = "format = 1\nstudy = 'sequential'\nlife = {distribution = 'weibull', shape = 2, scale = 100}\n"
	fitSource      = "[fit]\nsource = '9 failures'\n"
)

func TestWhichCostsOfAFileAreUnknown(t *testing.T) {
	for text, want := range map[string][]string{
		intervalLife + fitSource:                                                     {"cost.preventive", "cost.failure"},
		intervalLife + "[cost]\npreventive = 0\n":                                    {"cost.failure"},
		intervalLife + "[cost]\npreventive = 0.1111\nfailure = 0.2222\n":             nil,
		intervalLife + "cost = {preventive = 0.1111, failure = 9}\n" + fitSource:     {"cost.preventive"},
		intervalLife + "[cost]\npreventive = 0.2222\nfailure = 0.2222\n" + fitSource: {"cost.failure"},
		sequentialLife + "[cost]\nreplacement = 0.3333\npreventive = 0.1111\nminimal_repair = 0.2222\n" + fitSource: {
			"cost.replacement", "cost.preventive", "cost.minimal_repair"},
	} {
		s := decode(t, text)
		if !slices.Equal(s.UnknownCosts(), want) {
			t.Errorf("%s\nunknown: %v, want %v", text, s.UnknownCosts(), want)
		}
		err := s.Validate()
		if (err != nil) != (want != nil) || err != nil && !strings.Contains(err.Error(), strings.Join(want, ", ")) {
			t.Errorf("%s\nValidate: %v, want it to name %v", text, err, want)
		}
		for _, saved := range [][]byte{s.Encode(), s.Annotated()} {
			if !decode(t, string(saved)).Equal(s) {
				t.Errorf("%s\nwas saved as\n%s", text, saved)
			}
		}
	}
}

func TestAnUnknownCostIsNotZero(t *testing.T) {
	free := decode(t, intervalLife+"[cost]\npreventive = 0\nfailure = 9\n")
	unknown, err := free.With(model.Setting{Key: "cost.preventive"})
	if err != nil {
		t.Fatal(err)
	}
	field, _ := unknown.Field("cost.preventive")
	if field.Value() != nil || unknown.Equal(free) || strings.Contains(string(unknown.Encode()), "preventive") {
		t.Errorf("the cost is %v in\n%s", field.Value(), unknown.Encode())
	}
	set, err := unknown.With(model.Setting{Key: "cost.preventive", Value: model.Number(0)})
	if err != nil || !set.Equal(free) {
		t.Errorf("a setting of 0 does not make the cost known: %v", err)
	}
	unknown.Study.(*model.Interval).Cost.Preventive = 0
	if !unknown.Equal(free) || unknown.Validate() != nil {
		t.Error("an assignment of 0 does not make the cost known")
	}
}

func TestOtherFaultsComeBeforeUnknownCosts(t *testing.T) {
	for policy, want := range map[string]string{
		"[policy]\nrule = 'spend'\n":                          "cost.replacement: this is missing",
		"[policy]\nrule = 'spend'\n[cost]\nreplacement = 5\n": "give your own cost.preventive, cost.failure",
	} {
		err := decode(t, intervalLife+policy).WithUnknownCosts().Validate()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
