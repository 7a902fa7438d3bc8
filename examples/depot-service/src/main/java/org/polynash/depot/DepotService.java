package org.polynash.depot;

import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.info.Info;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Starts the service. */
@SpringBootApplication
@OpenAPIDefinition(info = @Info(title = "Depot", version = "1"))
public class DepotService {
    public static void main(String[] args) {
        SpringApplication.run(DepotService.class, args);
    }
}
