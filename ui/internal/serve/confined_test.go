package serve_test

import (
	"crypto/ed25519"
	"encoding/pem"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/crypto/ssh"
)

// class starts a server with a shared scenario, and beside its folders one that no visitor may see.
func class(t *testing.T) (h *host, secret string) {
	var coupler strings.Builder
	local(t.Context(), &coupler, io.Discard, "presets", "coupler")
	folder := t.TempDir()
	for _, name := range []string{"x.toml", "data/x.toml", "data/visitors/x.toml", "class/.x.toml", "class/pump.toml", "class/week 1/fan.toml"} {
		write(t, filepath.Join(folder, name), coupler.String())
	}
	for link, target := range map[string]string{"out.toml": "../x.toml", "absolute.toml": filepath.Join(folder, "x.toml"), "up": ".."} {
		if err := os.Symlink(target, filepath.Join(folder, "class", link)); err != nil {
			t.Skip("this system makes no links: ", err)
		}
	}
	return start(t, folder, "--open", "--scenarios", filepath.Join(folder, "class")), filepath.Join(folder, "x.toml")
}

func TestCommandsWorkWithoutATerminal(t *testing.T) {
	h, _ := class(t)
	scenario := h.run(nil, "", "presets coupler").stdout
	for command, want := range map[string]string{
		"":                                      "38.02",
		"solve coupler --set cost.operating=14": "48.02",
		"solve - --format json":                 `"cycles": 3`,
		"solve pump.toml":                       "38.02",
		"solve 'week 1/fan.toml'":               "38.02",
		"files":                                 "pump.toml\tshared\nweek 1/\tshared\n",
		"files pump.toml":                       scenario,
		"sweep coupler --vary cost.operating=4:14:10": "48.02",
		"uncertainty coupler --draws 20 --seed 2":     "20 draws",
		"help solve": "--set",
	} {
		if o := h.run(nil, scenario, command); o.status != 0 || !strings.Contains(o.stdout, want) {
			t.Errorf("%s: %+v", command, o)
		}
	}
	if o := h.run(nil, strings.Repeat("#", 5<<20), "solve -"); o.status != 1 || !strings.Contains(o.stderr, "limit on this server is 4 MB") {
		t.Errorf("%+v", o)
	}
	if o := h.run(nil, "", "solve 'coupler"); o.status != 2 || !strings.Contains(o.stderr, "cannot split") {
		t.Errorf("%+v", o)
	}
}

func TestNamesThatLeadOutReachNothing(t *testing.T) {
	h, secret := class(t)
	key := newKey()
	v := h.visit(key, usual).expect("", answer).expect("S", "name of the file").expect("mine\r", "Saved")
	for _, name := range []string{"../x.toml", "../../x.toml", "../../../x.toml", secret, "out.toml", "absolute.toml", "up/x.toml", "up", "..",
		".x.toml", "week 1/../../x.toml", `..\x.toml`, "../../host_key", ".unsaved"} {
		for _, command := range []string{"solve", "files", "files --remove"} {
			if o := h.run(key, "", command+" '"+name+"'"); o.status != 1 || o.stdout != "" || name != secret && strings.Contains(o.stderr, h.folder) {
				t.Errorf("%s %s: %+v", command, name, o)
			}
		}
	}
	v.expect("o", "Filter").expect(".toml", "pump.toml")
	if screen := v.screen(); strings.Contains(screen, "out.toml") || strings.Contains(screen, "up/") || strings.Contains(screen, "../") {
		t.Error(screen)
	}
	v.expect("\x15../x.toml\r", "no such file")
	v.expect("S", "name of the file").expect("../y\r", "use a plain name")
	v.expect("\x15pump\r", "shared and read-only").client.Close()
	if strays, _ := filepath.Glob(filepath.Join(h.folder, "data", "*", "y.toml")); len(strays) > 0 {
		t.Error(strays)
	}
	if _, err := os.Stat(secret); err != nil {
		t.Error(err)
	}
}

func TestOnlyListedCommandsAndFlagsRun(t *testing.T) {
	h, _ := class(t)
	for command, says := range map[string]string{
		"serve --open --listen 127.0.0.1:0": "serve is not offered",
		"--ascii serve":                     "serve is not offered",
		"__complete solve ''":               "is not offered",
		"solve coupler --output out.txt":    "--output is not offered",
		"solve coupler -oout.txt":           "--output is not offered",
		"records list":                      "records is not offered",
		"plan":                              "plan is not offered",
		"forecast":                          "forecast is not offered",
		"fit --db plant.db":                 "--db is not offered",
		"plant --db plant.db":               "--db is not offered",
		"plant --demo":                      "--demo is not offered",
		"plant":                             "keeps no plant records",
		"sh":                                "no such file or preset",
	} {
		if o := h.run(newKey(), "", command); o.status == 0 || o.stdout != "" || !strings.Contains(o.stderr, says) {
			t.Errorf("%s: %+v", command, o)
		}
	}
	if help := h.run(nil, "", "help").stdout; strings.Contains(help, "serve ") || strings.Contains(help, "completion") || !strings.Contains(help, "solve ") {
		t.Error(help)
	}
}

func TestThereIsNoForwardingAndNoSFTP(t *testing.T) {
	h, _ := class(t)
	client, session := h.session(newKey())
	defer client.Close()
	if session.RequestSubsystem("sftp") == nil {
		t.Error("SFTP was accepted")
	}
	if _, err := client.Dial("tcp", h.address); err == nil {
		t.Error("a port was forwarded")
	}
	if _, err := client.Listen("tcp", "127.0.0.1:0"); err == nil {
		t.Error("a port was forwarded back")
	}
}

func TestOpenSSHIsServed(t *testing.T) {
	if _, err := exec.LookPath("ssh"); err != nil {
		t.Skip("OpenSSH is not installed")
	}
	folder := t.TempDir()
	_, private, _ := ed25519.GenerateKey(nil)
	block, _ := ssh.MarshalPrivateKey(private, "")
	signer, _ := ssh.NewSignerFromKey(private)
	identity := filepath.Join(folder, "id")
	if err := os.WriteFile(identity, pem.EncodeToMemory(block), 0o600); err != nil {
		t.Fatal(err)
	}
	h := start(t, folder, "--authorized-keys", write(t, filepath.Join(folder, "keys"), keyLine(signer, "")))
	_, port, _ := net.SplitHostPort(h.address)
	out, err := exec.CommandContext(t.Context(), "ssh", "-F", "none", "-i", identity, "-p", port, "-o", "BatchMode=yes", "-o", "IdentitiesOnly=yes",
		"-o", "IdentityAgent=none", "-o", "StrictHostKeyChecking=accept-new", "-o", "UserKnownHostsFile="+filepath.Join(folder, "known"),
		"127.0.0.1", "solve", "coupler", "--set", "cost.operating=14").CombinedOutput()
	if err != nil || !strings.Contains(string(out), "48.02") {
		t.Errorf("%v\n%s", err, out)
	}
}
