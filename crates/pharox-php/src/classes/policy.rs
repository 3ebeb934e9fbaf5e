//! `Pharox\Policy`.

use pharox_zend::state::{self, Collector, State};
use pharox_zend::{Call, Class, ClassSpec, Function, Result, Throw, Value};

use crate::policy::{self, Rule, callbacks_allow};
use crate::registry::{self, Location};
use crate::settings::{mode, real_directories};

const POLICY: &str = "Pharox\\Policy";

/// All of its rules must agree.
struct Policy(Vec<Rule>);

impl State for Policy {
    fn trace(&self, collector: &mut Collector) {
        for rule in &self.0 {
            if let Rule::Callback(callback) = rule {
                collector.visit(callback);
            }
        }
    }
}

pub(super) fn register() {
    let methods = [
        Function::new("private __construct()", |_: &Call| Ok(())),
        Function::new("static pharSuffix(): Pharox\\Policy", |_: &Call| {
            create(vec![Rule::PharSuffix])
        }),
        Function::new("static scalarMetadata(): Pharox\\Policy", |_: &Call| {
            create(vec![Rule::ScalarMetadata])
        }),
        Function::new(
            "static directories(string ...$directories): Pharox\\Policy",
            directories,
        ),
        Function::new(
            "static callback(callable $allows): Pharox\\Policy",
            callback,
        ),
        Function::new(
            "static all(Pharox\\Policy ...$policies): Pharox\\Policy",
            all,
        ),
        Function::new(
            "allows(string $url, string $command = \"stream_open\"): bool",
            allows,
        ),
        Function::new("enforce(): void", enforce),
    ];
    ClassSpec::plain(POLICY, &methods)
        .register_with_state()
        .make_final();
}

fn create(rules: Vec<Rule>) -> Result<Value> {
    let object = Class::named(POLICY)?.instantiate(&[])?;
    state::attach(&object, Policy(rules));
    Ok(object)
}

/// A rule passed by name must not be dropped without a word.
fn refuse_named(call: &Call) -> Result<()> {
    call.extra_named().map_or(Ok(()), |_| {
        Err(Throw::new(
            "ArgumentCountError",
            "Pharox\\Policy does not accept unknown named parameters",
        ))
    })
}

fn directories(call: &Call) -> Result<Value> {
    refuse_named(call)?;
    let directory = |index| match call.path(index)? {
        b"" => Err(call.value_error(index, "must not be empty")),
        path => Ok(path.to_vec()),
    };
    let paths = (0..call.count())
        .map(directory)
        .collect::<Result<Vec<_>>>()?;
    create(vec![Rule::Directories(real_directories(&paths))])
}

/// A closure stays callable from anywhere, even if it names a private method.
fn callback(call: &Call) -> Result<Value> {
    let callable = call.value(0).cloned().unwrap_or_else(Value::null);
    create(vec![Rule::Callback(
        Value::from("Closure::fromCallable").call(&[callable])?,
    )])
}

fn all(call: &Call) -> Result<Value> {
    refuse_named(call)?;
    let mut rules = Vec::new();
    for index in 0..call.count() {
        let policy = call.value(index).and_then(state::find::<Policy>);
        rules.extend(
            policy
                .ok_or_else(|| call.type_error(index, POLICY))?
                .0
                .iter()
                .cloned(),
        );
    }
    create(rules)
}

fn allows(call: &Call) -> Result<bool> {
    let (policy, given) = (state::of::<Policy>(&call.this())?, call.path(0)?);
    // The built-in extension's URLs can be judged too, though not enforced on.
    let path = mode::strip_scheme(given)
        .or(given.strip_prefix(b"phar://"))
        .unwrap_or(given);
    let url = if mode::strip_scheme(given).is_some() {
        given.to_vec()
    } else {
        [b"pharox://", path].concat()
    };
    let fits = match registry::locate(&url, None) {
        Ok(Location { handle, .. }) => policy.0.iter().all(|rule| {
            rule.objection_to_archive(handle.path(), &|| handle.has_object_metadata())
                .is_none()
        }),
        Err(registry::LocateError::Absent { path, .. }) => policy
            .0
            .iter()
            .all(|rule| rule.objection_to_path(&path).is_none()),
        Err(_) => false,
    };
    let callbacks: Vec<_> = policy.0.iter().filter_map(Rule::callback).collect();
    let command = call.bytes(1).unwrap_or(b"stream_open");
    Ok(fits && callbacks_allow(&callbacks, &url, command, registry::archive_path(&url))?)
}

fn enforce(call: &Call) -> Result<()> {
    let rules = state::of::<Policy>(&call.this())?.0.clone();
    policy::enforce(rules);
    pharox_zend::runtime::clear_stat_cache();
    Ok(())
}
