package typeinsert.gradle;

import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;

/** The {@code typeinsert} block of the root project. */
public interface TypeinsertExtension {
    /** The default is the artifact for this system, else typeinsert on the PATH. */
    RegularFileProperty getExecutable();

    /** More flags for check, diff and write. */
    ListProperty<String> getArgs();

    /** Lets typeinsert's settings run code, as --trust does. */
    Property<Boolean> getTrust();
}
