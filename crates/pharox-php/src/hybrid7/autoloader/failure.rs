use pharox_zend::Throw;

pub fn failure(message: impl Into<String>) -> Throw {
    Throw::new("RuntimeException", message)
}
