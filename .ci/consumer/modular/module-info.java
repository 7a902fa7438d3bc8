/** A user's module, which names none of polynash's own dependencies. */
module com.example.modular {
    requires org.polynash.analysis;
    requires org.polynash.jackson;
}
