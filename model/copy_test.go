package model_test

import (
	"reflect"
	"slices"
	"testing"

	"overhaul/model"
	"overhaul/presets"
)

// reachable records the address of everything that a caller can change through v's exported members.
func reachable(v reflect.Value, path string, found map[uintptr]string) {
	switch v.Kind() {
	case reflect.Interface:
		reachable(v.Elem(), path, found)
	case reflect.Pointer:
		if !v.IsNil() {
			found[v.Pointer()] = path
			reachable(v.Elem(), path, found)
		}
	case reflect.Slice:
		for i := range v.Len() {
			found[v.Index(i).Addr().Pointer()] = path
			reachable(v.Index(i), path, found)
		}
	case reflect.Struct:
		for member, value := range v.Fields() {
			if member.IsExported() {
				reachable(value, path+"."+member.Name, found)
			}
		}
	}
}

// copiesOf calls every method that copies a scenario.
func copiesOf(t *testing.T, s *model.Scenario) map[string]*model.Scenario {
	copies := map[string]*model.Scenario{"Noting": s.Noting("note"), "WithUnknownCosts": s.WithUnknownCosts()}
	must := func(copied *model.Scenario, err error) *model.Scenario {
		if err != nil {
			t.Fatal(err)
		}
		return copied
	}
	var own []model.Setting
	for _, f := range s.Fields() {
		own = append(own, model.Setting{Key: f.Key, Value: f.Value()})
	}
	copies["With"] = must(s.With())
	copies["With its own values"] = must(s.With(own...))
	for _, list := range s.Lists() {
		copies["Insert "+list.Key] = must(s.Insert(list.Key, 0))
		if len(list.Names) > 1 {
			copies["Remove "+list.Key] = must(s.Remove(list.Key, 0))
		}
	}
	_, table, _ := s.Outline()
	if table != nil {
		copies["Resized"] = must(s.Resized(1))
	}
	return copies
}

func TestACopySharesNothingWithItsOriginal(t *testing.T) {
	untested := model.Studies()
	for _, preset := range presets.Names() {
		s, err := presets.Load(preset)
		if err != nil {
			t.Fatal(err)
		}
		untested = slices.DeleteFunc(untested, func(name string) bool { return name == s.Study.Name() })
		s.Fit = model.Fit{Source: "records", Keys: []string{"life.shape"}, Values: [][]float64{{2}, {3}}}
		switch study := s.Study.(type) {
		case *model.Sequential:
			study.Repair.AgeFactor.Value = model.Numbers{0.1, 0.2}
			study.Repair.HazardFactor.Value = model.Numbers{1, 1.1}
		case *model.Condition:
			study.Actions[0].Sensor = study.Sensor
		}
		original := map[uintptr]string{}
		reachable(reflect.ValueOf(s), "Scenario", original)
		for method, copied := range copiesOf(t, s) {
			found := map[uintptr]string{}
			reachable(reflect.ValueOf(copied), "Scenario", found)
			for address, path := range found {
				if original[address] != "" {
					t.Fatalf("%s: %s shares %s", preset, method, path)
				}
			}
		}
	}
	if len(untested) > 0 {
		t.Errorf("no preset tests %v", untested)
	}
}
