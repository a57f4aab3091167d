package library

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"overhaul/model"
	"overhaul/presets"
)

func coupler(t *testing.T) Document {
	document, err := Preset("coupler")
	if err != nil {
		t.Fatal(err)
	}
	return document
}

func localDrafts(t *testing.T) *Drafts {
	home := t.TempDir()
	return LocalDrafts(func(name string) string { return map[string]string{"HOME": home}[name] })
}

func retitled(s *model.Scenario) *model.Scenario {
	s, _ = s.With(model.Setting{Key: "title", Value: model.Text("edited")})
	return s
}

func TestADraftOfEveryPresetComesBack(t *testing.T) {
	drafts := localDrafts(t)
	for _, name := range presets.Names() {
		opened, _ := Preset(name)
		if err := drafts.Keep("a.json", Local{}, opened, retitled(opened.Scenario)); err != nil {
			t.Fatal(err)
		}
		document, edited, err := drafts.List()[0].Restore(Local{})
		if err != nil || !document.Scenario.Equal(opened.Scenario) || !edited.Equal(retitled(opened.Scenario)) {
			t.Error(name, err)
		}
	}
}

func TestADraftFindsItsFileFromAnotherFolderAndNoticesAChange(t *testing.T) {
	drafts, folder := localDrafts(t), t.TempDir()
	t.Chdir(folder)
	saved, err := Save(Local{}, "pump.toml", coupler(t).Scenario)
	err = errors.Join(err, drafts.Keep("a.json", Local{}, saved, retitled(saved.Scenario)))
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	path := filepath.Join(folder, "pump.toml")
	restore := func() Document {
		document, edited, err := drafts.List()[0].Restore(Local{})
		if err != nil || edited.Title != "edited" || edited.Equal(document.Scenario) {
			t.Fatal(err)
		}
		return document
	}
	if document := restore(); !document.IsFile || document.Clash(Local{}, path) != nil {
		t.Errorf("%+v", document)
	}
	os.WriteFile(path, append(saved.stored, "# a colleague's note\n"...), 0o600)
	if clash := restore().Clash(Local{}, path); clash != ErrChanged {
		t.Error(clash)
	}
	os.Remove(path)
	if restore().IsFile {
		t.Error("a file that is gone was taken to be there")
	}
}

func TestTheOldestDraftMakesRoom(t *testing.T) {
	drafts, document := localDrafts(t), coupler(t)
	for i := range MaxDrafts + 2 {
		drafts.Keep(fmt.Sprintf("%02d.json", i), Local{}, document, document.Scenario)
	}
	if ids := drafts.ids(); len(ids) != MaxDrafts || ids[0] != "02.json" {
		t.Error(ids)
	}
}

func TestADraftOfARunningWorkbenchIsLeftAlone(t *testing.T) {
	if !(Draft{Process: os.Getppid(), Time: time.Now()}).inUse() || (Draft{Process: os.Getppid(), Time: time.Now().AddDate(0, 0, -2)}).inUse() {
		t.Error("a process's number is trusted for a day")
	}
}
