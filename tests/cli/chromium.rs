//! Drives a headless Chromium over a pipe, by its DevTools protocol. It opens no port.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync --remote-debugging-pipe --window-size=1280,900";

pub struct Chromium {
    child: Child,
    commands: ChildStdin,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    serial: u64,
    events: Vec<Value>,
    _profile: tempfile::TempDir,
}

impl Chromium {
    pub fn open(page: &Path) -> Self {
        let profile = tempfile::tempdir().unwrap();
        // The protocol runs on descriptors 3 and 4. As root, Chromium starts only without its sandbox.
        let script = format!(
            r#"[ "$(id -u)" = 0 ] && root=--no-sandbox
               exec timeout 300 chromium $root {FLAGS} --user-data-dir="$0" 3<&0 4>&1 >/dev/null 2>&1"#
        );
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &script])
            .arg(profile.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut child = shell.spawn().unwrap();
        let (commands, replies) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
        let mut this = Self {
            child,
            commands,
            replies,
            session: None,
            serial: 0,
            events: Vec::new(),
            _profile: profile,
        };
        let target =
            this.call("Target.createTarget", json!({ "url": "about:blank" }))["targetId"].take();
        let mut attached =
            this.call("Target.attachToTarget", json!({ "targetId": target, "flatten": true }));
        this.session = Some(attached["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            this.call(&format!("{domain}.enable"), json!({}));
        }
        this.events.clear();
        this.call("Page.navigate", json!({ "url": format!("file://{}", page.display()) }));
        while !this.events.iter().any(|event| event["method"] == "Page.loadEventFired") {
            let event = this.read();
            this.events.push(event);
        }
        this
    }

    fn read(&mut self) -> Value {
        let mut message = Vec::new();
        self.replies.read_until(0, &mut message).unwrap();
        assert_eq!(message.pop(), Some(0), "Chromium has ended, or is not installed");
        serde_json::from_slice(&message).unwrap()
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.serial += 1;
        let mut command = json!({ "id": self.serial, "method": method, "params": parameters });
        if let Some(session) = &self.session {
            command["sessionId"] = session.clone();
        }
        self.commands.write_all(format!("{command}\0").as_bytes()).unwrap();
        loop {
            let mut message = self.read();
            if message["id"] == self.serial {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    /// The value of a JavaScript expression, once the page has drawn what was due.
    pub fn value(&mut self, expression: &str) -> Value {
        let drawn = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))";
        let expression = format!("{drawn}.then(() => {expression})");
        let parameters =
            json!({ "expression": expression, "awaitPromise": true, "returnByValue": true });
        let mut result = self.call("Runtime.evaluate", parameters);
        assert!(result["exceptionDetails"].is_null(), "{expression}: {result}");
        result["result"]["value"].take()
    }

    /// The text of each visible element that matches.
    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let all = format!("[...document.querySelectorAll({})]", json!(selector));
        let texts = self
            .value(&format!("{all}.filter((e) => e.checkVisibility()).map((e) => e.textContent)"));
        serde_json::from_value(texts).unwrap()
    }

    /// Clicks with the mouse, so an element that is hidden or covered is missed.
    pub fn click(&mut self, selector: &str) {
        let element = format!("document.querySelector({})", json!(selector));
        // Rows that come into view take their true height, which moves the element.
        for _ in 0..3 {
            self.value(&format!("{element}.scrollIntoView({{ block: 'center' }})"));
        }
        let area = self.value(&format!("{element}.getClientRects()[0].toJSON()"));
        let [x, y] = ["x", "y"].map(|axis| area[axis].as_f64().unwrap() + 6.0);
        for kind in ["mousePressed", "mouseReleased"] {
            self.call(
                "Input.dispatchMouseEvent",
                json!({ "type": kind, "x": x, "y": y, "button": "left", "clickCount": 1 }),
            );
        }
    }

    /// Types over what the field holds.
    pub fn enter(&mut self, selector: &str, text: &str) {
        self.click(selector);
        self.value("document.activeElement.select()");
        self.call("Input.insertText", json!({ "text": text }));
    }

    /// Checks that the page has logged nothing, opened no dialogue, and asked for nothing but itself.
    pub fn assert_quiet(mut self) {
        self.value("0");
        let of = |method: &'static str| {
            self.events.iter().filter(move |event| event["method"] == method)
        };
        for method in [
            "Runtime.consoleAPICalled",
            "Runtime.exceptionThrown",
            "Log.entryAdded",
            "Page.javascriptDialogOpening",
        ] {
            assert_eq!(of(method).next(), None);
        }
        let requests = of("Network.requestWillBeSent")
            .map(|event| event["params"]["request"]["url"].as_str().unwrap());
        let requests: Vec<_> = requests.filter(|url| *url != "data:,").collect();
        assert!(matches!(requests[..], [page] if page.starts_with("file://")), "{requests:?}");
    }
}

impl Drop for Chromium {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.commands.write_all(b"{\"id\":0,\"method\":\"Browser.close\"}\0");
        let _ = std::io::copy(&mut self.replies, &mut std::io::sink());
        let _ = self.child.wait();
    }
}
